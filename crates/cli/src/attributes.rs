//! What a file has besides its content: names, an owner, permissions and extended attributes.

pub(super) use system::{copy, drop_privileges, has_other_names, private};

#[cfg(unix)]
mod system {
    use std::fs::{File, OpenOptions, Permissions};
    use std::io;
    use std::os::unix::fs::{MetadataExt, OpenOptionsExt, PermissionsExt, fchown};

    /// Setuid and setgid, which were granted to the old content.
    const PRIVILEGES: u32 = 0o6000;

    pub(crate) fn has_other_names(file: &File) -> io::Result<bool> {
        Ok(file.metadata()?.nlink() > 1)
    }

    /// Creates a file that no one else can open.
    pub(crate) fn private() -> OpenOptions {
        File::options().mode(0o600).clone()
    }

    /// Gives `new` all that `old` has but its privileges, or fails.
    pub(crate) fn copy(old: &File, new: &File) -> io::Result<()> {
        let (wanted, given) = (old.metadata()?, new.metadata()?);
        if (wanted.uid(), wanted.gid()) != (given.uid(), given.gid()) {
            fchown(new, Some(wanted.uid()), Some(wanted.gid()))?;
        }
        #[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
        super::extended::copy(old, new)?;
        new.set_permissions(Permissions::from_mode(wanted.mode() & !PRIVILEGES))
    }

    pub(crate) fn drop_privileges(file: &File) {
        if let Some(mode) = file.metadata().ok().map(|it| it.mode())
            && mode & PRIVILEGES != 0
        {
            // For a user who may not do this, the system did it on writing.
            let _ = file.set_permissions(Permissions::from_mode(mode & !PRIVILEGES));
        }
    }
}

#[cfg(not(unix))]
mod system {
    use std::fs::{File, OpenOptions};
    use std::io;

    /// The standard library cannot count them here, nor copy access lists, so no twin is trusted.
    pub(crate) fn has_other_names(_: &File) -> io::Result<bool> {
        Ok(true)
    }

    pub(crate) fn private() -> OpenOptions {
        File::options()
    }

    pub(crate) fn copy(_: &File, _: &File) -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub(crate) fn drop_privileges(_: &File) {}
}

/// On Linux, these hold the access lists too.
#[cfg(any(target_os = "linux", target_os = "android", target_vendor = "apple"))]
mod extended {
    use std::collections::BTreeMap;
    use std::fs::File;

    use rustix::fs::{XattrFlags, fgetxattr, flistxattr, fremovexattr, fsetxattr};
    use rustix::io::{Errno, Result};

    /// These vouch for the old content.
    const LEFT_BEHIND: [&[u8]; 3] = [b"security.capability", b"security.ima", b"security.evm"];

    pub(super) fn copy(old: &File, new: &File) -> Result<()> {
        // A new file inherits some from its folder.
        let (wanted, given) = (all(old)?, all(new)?);
        for name in given.keys().filter(|name| !wanted.contains_key(*name)) {
            fremovexattr(new, name.as_slice())?;
        }
        for (name, value) in wanted.iter().filter(|it| given.get(it.0) != Some(it.1)) {
            fsetxattr(new, name.as_slice(), value, XattrFlags::empty())?;
        }
        Ok(())
    }

    fn all(file: &File) -> Result<BTreeMap<Vec<u8>, Vec<u8>>> {
        let names = match fetch(|buffer| flistxattr(file, buffer)) {
            Err(Errno::NOTSUP) => Vec::new(),
            names => names?,
        };
        names
            .split(|byte| *byte == 0)
            .filter(|name| !name.is_empty() && !LEFT_BEHIND.contains(name))
            .map(|name| Ok((name.to_vec(), fetch(|buffer| fgetxattr(file, name, buffer))?)))
            .collect()
    }

    fn fetch(query: impl Fn(&mut [u8]) -> Result<usize>) -> Result<Vec<u8>> {
        /// Linux's limit, for a value and for the list of names.
        const LONGEST: usize = 1 << 16;
        let mut buffer = vec![0; LONGEST];
        let length = query(&mut buffer)?;
        Ok(buffer[..length].to_vec())
    }
}
