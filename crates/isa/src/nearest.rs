//! "Did you mean": the name that a mistyped one was probably meant to be.

/// Longer names are not typed by hand, and comparing them takes quadratic time.
const LONGEST: usize = 64;

/// The candidate most like `name`, if a slip or two of the keyboard would explain the difference.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if name.len() > LONGEST {
        return None;
    }
    let name = name.to_lowercase();
    let allowed = (name.len() / 3).clamp(1, 3);
    let plausible = candidates.into_iter().filter(|it| it.len().abs_diff(name.len()) <= allowed);
    let scored = plausible.map(|it| (strsim::osa_distance(&name, &it.to_lowercase()), it));
    scored.filter(|it| it.0 <= allowed && it.0 < name.len()).min().map(|it| it.1)
}
