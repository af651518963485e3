//! Help with a mistyped name.

/// The end of a message about an unknown name.
pub(super) fn suggest<'n>(
    name: &str,
    known: impl Iterator<Item = &'n str>,
    otherwise: &str,
) -> String {
    vv_isa::nearest(name, known)
        .map_or_else(|| format!("; {otherwise}"), |it| format!("; did you mean `{it}`?"))
}
