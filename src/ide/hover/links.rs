//! The addresses of buildingSMART's pages.

use url::Url;

use super::Card;
use crate::ide::focus::Focus;
use crate::ide::page::Inline;
use crate::schema::Version;

const RELEASES: &str = "https://standards.buildingsmart.org/IFC/RELEASE";

/// The newest listed version that has something, or else the nearest other that does.
pub(super) fn version_with(focus: Focus, has: impl Fn(Version) -> bool) -> Option<Version> {
    let listed = focus.specification.versions_or_all().iter().rev().copied();
    listed.clone().chain(listed.flat_map(Version::by_distance)).find(|&version| has(version))
}

impl Card<'_> {
    /// Links to the page of a class, type or property set. Where its address in a version cannot be told
    /// from its name, a later version's page stands in, or else the index.
    pub(super) fn link(&mut self, name: &'static str, version: Version, exists_in: impl Fn(Version) -> bool) {
        let is_set = !name.starts_with("Ifc");
        let (words, path) = match version {
            Version::Ifc2x3 | Version::Ifc4 if !is_set && exists_in(Version::Ifc4) => {
                (format!("{name} in IFC4"), format!("IFC4/ADD2_TC1/HTML/link/{}.htm", name.to_ascii_lowercase()))
            }
            _ if exists_in(Version::Ifc4x3) => (format!("{name} in IFC4X3"), format!("IFC4_3/HTML/lexical/{name}.htm")),
            Version::Ifc2x3 => ("IFC2X3".into(), "IFC2x3/TC1/HTML/".into()),
            _ => ("IFC4".into(), "IFC4/ADD2_TC1/HTML/".into()),
        };
        let url = Url::parse(&format!("{RELEASES}/{path}"));
        self.page.paragraph(url.map(|url| Inline::Link(format!("buildingSMART on {words}"), url)));
    }

    pub(super) fn versions(&mut self, exists_in: impl Fn(Version) -> bool) {
        self.page.field("Versions", super::all(Version::ALL.into_iter().filter(|&version| exists_in(version))));
    }
}
