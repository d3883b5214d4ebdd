//! The part-of relations.

use super::Card;
use super::links::version_with;
use crate::ide::focus::Focus;
use crate::schema::{Class, ClassSet, Relation, Relations, Version};
use crate::text::{list, number};
use crate::wording::purpose;

impl Card<'_> {
    pub(super) fn relation(&mut self, focus: Focus, relations: Relations) {
        let Some(version) = version_with(focus, |_| true) else { return };
        let walked: Vec<_> = Relation::ALL.into_iter().filter(|&it| relations.contains(it)).collect();
        let classes: Vec<_> = walked.iter().filter_map(|it| Class::named(it.name())).collect();
        for (&relation, class) in walked.iter().zip(&classes) {
            self.title(class.camel_case(), purpose(relation));
            self.page.field("Part", family(relation.parts(version), version));
            self.page.field("Whole", family(relation.wholes(version), version));
        }
        self.page.say(match relations {
            Relations::VoidsAndFills => "Together they lead from a door or window, through its opening, to the wall.",
            Relations::Only(Relation::Contains) => {
                "A chair in a space is not contained in the storey. Leave the relation out to accept that too."
            }
            _ => "It is followed to any depth, but not mixed with others. Leave the relation out to accept any mix.",
        });
        for checked in self.analysis.checked() {
            let store = &checked.model.store;
            let total = |class: &Class| class.family(store.version).iter().map(|it| store.count(it)).sum();
            let counts = classes.iter().map(|class| format!("{} {}", number(total(class)), class.camel_case()));
            self.page.field(&format!("In {}", checked.source.name), list(counts, "and", 2));
        }
        classes.iter().for_each(|class| self.link(class.camel_case(), version, |it| class.exists_in(it)));
    }
}

/// "any IfcProduct but an IfcSpatialStructureElement"
fn family(classes: ClassSet, version: Version) -> String {
    let tops = |classes: ClassSet| {
        let is_top =
            move |it: &Class| it.exists_in(version) && it.supertype(version).is_none_or(|it| !classes.contains(it));
        classes.iter().filter(is_top)
    };
    let names = |classes| list(tops(classes).map(Class::camel_case), "or", 4);
    let excepted = tops(classes).fold(ClassSet::default(), |all, top| all | top.family(version)) - classes;
    let exception = if excepted.is_empty() { String::new() } else { format!(" but an {}", names(excepted)) };
    format!("any {}{exception}", names(classes))
}
