//! Code as it is written: in sections, with labels that get their addresses at the end.

/// Code that seldom runs is kept out of the way of the rest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Section {
    #[default]
    Main,
    Aside,
    Exits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Label(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Position {
    section: Section,
    offset: u32,
}

#[derive(Clone, Copy)]
enum Binding {
    Open,
    At(Position),
    SameAs(Label),
    /// In code that was written earlier.
    Address(usize),
}

/// Writes a distance into the four bytes of a reference, unless it is too far for them.
pub(super) type Patch = fn(&mut [u8; 4], i64) -> Option<()>;

#[derive(Default)]
pub(crate) struct Buffer {
    sections: [Vec<u8>; 3],
    section: Section,
    labels: Vec<Binding>,
    references: Vec<(Position, Label)>,
}

/// Finished code, for the address that it was linked at.
pub(crate) struct Linked {
    pub(crate) bytes: Vec<u8>,
    labels: Vec<Binding>,
    starts: [usize; 3],
}

impl Buffer {
    pub(crate) fn label(&mut self) -> Label {
        self.labels.push(Binding::Open);
        Label(self.labels.len() as u32 - 1)
    }

    pub(crate) fn label_at(&mut self, address: usize) -> Label {
        let label = self.label();
        self.labels[label.0 as usize] = Binding::Address(address);
        label
    }

    pub(crate) fn label_here(&mut self) -> Label {
        let label = self.label();
        self.bind(label);
        label
    }

    pub(crate) fn bind(&mut self, label: Label) {
        self.labels[label.0 as usize] = Binding::At(self.position());
    }

    /// Sends the jumps to `label` straight on to `target`, which is bound.
    pub(crate) fn redirect(&mut self, label: Label, target: Label) {
        self.labels[label.0 as usize] = Binding::SameAs(target);
    }

    pub(crate) fn section(&self) -> Section {
        self.section
    }

    /// Returns the section that was being written.
    pub(crate) fn switch_to(&mut self, section: Section) -> Section {
        std::mem::replace(&mut self.section, section)
    }

    #[inline]
    pub(crate) fn position(&self) -> Position {
        Position { section: self.section, offset: self.offset() as u32 }
    }

    #[inline]
    pub(super) fn offset(&self) -> usize {
        self.sections[self.section as usize].len()
    }

    #[inline]
    pub(super) fn put(&mut self, bytes: &[u8]) {
        self.sections[self.section as usize].extend_from_slice(bytes);
    }

    /// Appends four bytes that linking will patch with the distance from them to `label`.
    pub(super) fn refer(&mut self, bytes: [u8; 4], label: Label) {
        self.references.push((self.position(), label));
        self.put(&bytes);
    }

    /// How far back `label` is, if it is in this section.
    #[cfg(any(test, target_arch = "x86_64"))]
    pub(super) fn distance_back(&self, label: Label) -> Option<usize> {
        let Binding::At(at) = self.labels[label.0 as usize] else { return None };
        (at.section == self.section).then(|| self.offset() - at.offset as usize)
    }

    #[cfg(any(test, target_arch = "aarch64"))]
    pub(super) fn len(&self) -> usize {
        self.sections.iter().map(Vec::len).sum()
    }

    /// Replaces each reference for which `wider` gives two instructions. The second then refers.
    #[cfg(any(test, target_arch = "aarch64"))]
    pub(super) fn widen(&mut self, wider: fn([u8; 4]) -> Option<[[u8; 4]; 2]>) {
        for section in [Section::Main, Section::Aside, Section::Exits] {
            let bytes = &mut self.sections[section as usize];
            let (old, mut copied, mut widened) = (std::mem::take(bytes), 0, Vec::new());
            for (at, _) in self.references.iter_mut().filter(|it| it.0.section == section) {
                let offset = at.offset as usize;
                if let Some(pair) = old[offset..].first_chunk().copied().and_then(wider) {
                    bytes.extend(old[copied..offset].iter().chain(pair.as_flattened()));
                    copied = offset + 4;
                    widened.push(at.offset);
                }
                at.offset += 4 * widened.len() as u32;
            }
            bytes.extend_from_slice(&old[copied..]);
            for binding in &mut self.labels {
                if let Binding::At(at) = binding
                    && at.section == section
                {
                    at.offset += 4 * widened.partition_point(|it| *it < at.offset) as u32;
                }
            }
        }
    }

    pub(super) fn link(self, origin: usize, patch: Patch) -> Option<Linked> {
        let [main, aside, _] = self.sections.each_ref().map(Vec::len);
        let starts = [origin, origin + main, origin + main + aside];
        let mut linked = Linked { bytes: self.sections.concat(), labels: self.labels, starts };
        for (position, label) in self.references {
            let from = linked.address_of(position);
            let distance = linked.address(label) as i64 - from as i64;
            patch(linked.bytes[from - origin..].first_chunk_mut()?, distance)?;
        }
        Some(linked)
    }
}

impl Linked {
    pub(crate) fn address(&self, label: Label) -> usize {
        match self.labels[label.0 as usize] {
            Binding::At(position) => self.address_of(position),
            Binding::SameAs(other) => self.address(other),
            Binding::Address(address) => address,
            Binding::Open => unreachable!("every label that is used is bound"),
        }
    }

    fn address_of(&self, position: Position) -> usize {
        self.starts[position.section as usize] + position.offset as usize
    }
}
