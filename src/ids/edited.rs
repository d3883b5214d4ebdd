//! The document after an edit. Where one specification has changed, only that is read again, and the others are moved.

use std::sync::Arc;

use super::grammar::{Mismatch, MismatchKind};
use super::{
    Attribute, Classification, Constraint, Document, Draft, Entity, Facet, FacetKind, Literal, Material, Meaning,
    Origin, Property, Restriction, Specification, Value, read,
};
use crate::xml::{Element, Shift};

impl Document {
    /// The same document as [`Document::parse`] gives, for any text.
    pub fn edited(&self, text: Arc<str>) -> Document {
        self.with_one_specification_changed(text.clone()).unwrap_or_else(|| Document::parse(text))
    }

    fn with_one_specification_changed(&self, text: Arc<str>) -> Option<Document> {
        let (index, old) = self.specification_at(common_start(self.text().as_bytes(), text.as_bytes()))?;
        let (tree, shift) = self.tree.reparse(text, old.origin.node)?;
        let element = tree.get(old.origin.node);
        if !stands_alone(self.element(old.origin)) || !stands_alone(element) || Draft::of(&tree) != self.draft {
            return None;
        }
        let mut specifications = self.specifications.clone();
        specifications[index] = read::specification(element, self.draft);
        for before in &mut specifications[..index] {
            // Its defect may be a stray element that stands later.
            move_defect(before, &shift);
        }
        for after in &mut specifications[index + 1..] {
            move_specification(after, &shift);
        }
        Some(Document::new(tree, self.draft, specifications))
    }
}

/// How many bytes at the start two texts share.
fn common_start(a: &[u8], b: &[u8]) -> usize {
    const BLOCK: usize = 1024;
    let blocks = a.chunks_exact(BLOCK).zip(b.chunks_exact(BLOCK)).take_while(|(a, b)| a == b).count();
    let start = blocks * BLOCK;
    start + a[start..].iter().zip(&b[start..]).take_while(|(a, b)| a == b).count()
}

/// Whether the element is a specification that neither holds another nor stands in one.
fn stands_alone(element: Element) -> bool {
    let mut others = element.ancestors().chain(element.descendants()).filter(|&other| other != element);
    element.name() == "specification" && others.all(|other| other.name() != "specification")
}

fn move_specification(specification: &mut Specification, shift: &Shift) {
    move_defect(specification, shift);
    let Specification { origin, name: _, versions: _, meaning, mismatches, defect: _ } = specification;
    move_origin(origin, shift);
    let Meaning { cardinality: _, applicability, requirements } = Arc::make_mut(meaning);
    for facet in applicability.iter_mut().chain(requirements) {
        move_facet(facet, shift);
    }
    for mismatch in mismatches {
        move_mismatch(mismatch, shift);
    }
}

fn move_defect(specification: &mut Specification, shift: &Shift) {
    if let Some(defect) = &mut specification.defect {
        defect.span = shift.span(defect.span);
    }
}

fn move_facet(facet: &mut Facet, shift: &Shift) {
    move_origin(&mut facet.origin, shift);
    let values = match &mut facet.kind {
        FacetKind::Entity(entity) => return move_entity(entity, shift),
        FacetKind::PartOf(part_of) => return part_of.whole.iter_mut().for_each(|whole| move_entity(whole, shift)),
        FacetKind::Attribute(Attribute { name, value }) => [Some(name), value.as_mut(), None],
        FacetKind::Property(Property { set, name, data_type, value }) => {
            if let Some(literal) = data_type {
                move_origin(&mut literal.origin, shift);
            }
            [Some(set), Some(name), value.as_mut()]
        }
        FacetKind::Classification(Classification { system, value }) => [system.as_mut(), value.as_mut(), None],
        FacetKind::Material(Material { value }) => [value.as_mut(), None, None],
    };
    for value in values.into_iter().flatten() {
        move_value(value, shift);
    }
}

fn move_entity(Entity { origin, name, predefined_type }: &mut Entity, shift: &Shift) {
    move_origin(origin, shift);
    move_value(name, shift);
    if let Some(value) = predefined_type {
        move_value(value, shift);
    }
}

fn move_value(value: &mut Value, shift: &Shift) {
    move_origin(&mut value.origin, shift);
    match &mut value.constraint {
        Constraint::Simple(literal) => move_origin(&mut literal.origin, shift),
        Constraint::Restriction(restriction) => {
            let Restriction { origin, base: _, enumeration, patterns, limits } = &mut **restriction;
            move_origin(origin, shift);
            let patterns = patterns.iter_mut().map(|(literal, _)| literal);
            let limits = limits.iter_mut().map(|limit| &mut limit.value);
            for Literal { origin, text: _ } in enumeration.iter_mut().chain(patterns).chain(limits) {
                move_origin(origin, shift);
            }
        }
        Constraint::Unreadable => {}
    }
}

fn move_origin(origin: &mut Origin, shift: &Shift) {
    *origin = Origin { node: shift.node(origin.node), span: shift.span(origin.span) };
}

fn move_mismatch(mismatch: &mut Mismatch, shift: &Shift) {
    mismatch.element = shift.node(mismatch.element);
    match &mut mismatch.kind {
        MismatchKind::UnknownChild { child, present: _ } => *child = shift.node(*child),
        MismatchKind::RepeatedChild { first: a, again: b } | MismatchKind::Misordered { late: a, early: b } => {
            (*a, *b) = (shift.node(*a), shift.node(*b));
        }
        MismatchKind::LooseText(span) | MismatchKind::UndeclaredPrefix(span) => *span = shift.span(*span),
        MismatchKind::UnknownAttribute(id) | MismatchKind::ForeignSchemaLocation(id) => *id = shift.attribute(*id),
        MismatchKind::MissingChild(_)
        | MismatchKind::Empty
        | MismatchKind::MissingAttribute(_)
        | MismatchKind::WrongNamespace => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{described, document, entity, shared_files, specification};

    /// That any edit gives what a fresh parse gives is a property test of `lint::Cache`.
    #[test]
    fn only_an_edit_inside_one_specification_spares_the_others() {
        let text = document(&["IFCWALL", "IFCDOOR", "IFCSLAB"].map(|it| specification(&entity(it), "")).join("\n"));
        let old = Document::parse(&*text);
        let shares_the_first = |text: String| {
            Arc::ptr_eq(&old.edited(text.into()).specifications[0].meaning, &old.specifications[0].meaning)
        };
        assert!(shares_the_first(text.replace("IFCDOOR", "IFCWINDOW")));
        assert!(shares_the_first(text.replace("IFCSLAB", "IFCSLAB<b/>")));
        assert!(!shares_the_first(text.replace("IFCDOOR", "IFCDOOR<")));
        assert!(!shares_the_first(text.replace("IFCDOOR", "IFCDOOR<specification/>")));
        assert!(!shares_the_first(text.replace("IFCDOOR", "IFCWINDOW").replace("IFCSLAB", "IFCROOF")));
    }

    #[test]
    #[ignore = "needs IDS_SHARED"]
    fn real_files_read_the_same_after_an_edit_as_afresh() {
        let mut edited = 0;
        for path in shared_files("real/ids") {
            let mut text = String::from_utf8_lossy(&std::fs::read(&path).unwrap()).into_owned();
            let old = Document::parse(&*text);
            let Some(first) = old.specifications.first() else { continue };
            text.insert_str(old.element(first.origin).name_span().end, " é='1'");
            if let Some(new) = old.with_one_specification_changed(text.as_str().into()) {
                assert!(described(&new) == described(&Document::parse(text)), "{}", path.display());
                edited += 1;
            }
        }
        println!("{edited} files edited");
        assert!(edited > 0);
    }
}
