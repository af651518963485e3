//! The stages after reading, in order: parse, link, check.

use vv_isa::Program;

use crate::check::{Scrutiny, check};
use crate::link::labels::link;
use crate::link::library;
use crate::link::listing::Listing;
use crate::link::size::check_size;
use crate::report::findings::{At, Findings};
use crate::source::expanded::Expanded;
use crate::source::scan::Span;
use crate::source::texts::Origin;
use crate::syntax::draft::Draft;
use crate::syntax::parse;

/// One reading of a source, taken as far as it goes.
pub(crate) struct Attempt {
    pub(crate) listing: Listing,
    pub(crate) findings: Findings,
}

impl Attempt {
    /// `read` is the preprocessor, or what stands in for it.
    pub(super) fn new(scrutiny: Scrutiny, read: impl FnOnce(&mut Findings) -> Expanded) -> Self {
        let mut findings = Findings::default();
        let mut expanded = read(&mut findings);
        library::complete(&mut expanded);
        let is_waived = expanded.is_unchecked && scrutiny == Scrutiny::Build;
        let scrutiny = if is_waived { Scrutiny::None } else { scrutiny };

        let (mut draft, symbols) = parse(&expanded, &mut findings);
        let (addresses, declarations) = (symbols.addresses(), symbols.declarations.clone());
        let label_names =
            link(&mut draft, symbols, &expanded, scrutiny == Scrutiny::None, &mut findings);
        if findings.recover(check_size(&draft)).is_none() {
            draft = Draft::new(draft.dialect);
        }
        let listing =
            Listing { addresses, declarations, ..Listing::new(expanded, draft, label_names) };
        check(&listing, scrutiny, &mut findings);
        Self { listing, findings }
    }

    pub(super) fn builds(&self) -> bool {
        self.findings.errors == 0
    }

    /// Whether the two differ only in the digits of their labels and numbers.
    pub(super) fn agrees_with(&self, other: &Self) -> bool {
        let [own, other]: [&Program; 2] = [self, other].map(|it| &it.listing.program);
        own.code() == other.code() && own.constants() == other.constants()
    }

    /// A place in the main file.
    pub(super) fn place(&self, span: Span) -> At {
        self.listing
            .expanded
            .main
            .map_or(At::Nowhere, |file| Origin { file, span, via: None }.into())
    }
}
