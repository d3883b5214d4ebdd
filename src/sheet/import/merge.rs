//! Rows with the same applicability as one specification.

use rustc_hash::{FxHashMap, FxHashSet};

use super::facets::Choices;
use super::settings::Settings;
use super::{requirements, widen};
use crate::sheet::content::{Facet, Key, Remark, Specification, Text};
use crate::sheet::limits::{Budget, Exceeded, MAX_SPECIFICATIONS, Overrun};
use crate::sheet::notes::Notes;

/// Gathers the rows of one file.
#[derive(Default)]
pub struct Merger {
    groups: Vec<Group>,
    positions: FxHashMap<Key, usize>,
}

/// Rows that agree in all but their requirements and remarks.
struct Group {
    specification: Specification,
    /// Of the applicability, the cardinality and the number.
    selection: Key,
    /// Into how many specifications each of its rows is split.
    breadth: usize,
    is_absorbed: bool,
}

impl Merger {
    pub fn add(&mut self, row: &Specification, applicability: &[Choices], budget: &mut Budget) -> Result<(), Exceeded> {
        let breadth = applicability.iter().fold(1usize, |count, choices| count.saturating_mul(choices.count()));
        if breadth > MAX_SPECIFICATIONS {
            return Err(Exceeded::Specifications);
        }
        budget.spend(row.weight().saturating_mul(breadth))?;
        for mut index in 0..breadth {
            let mut facets = Vec::with_capacity(applicability.len());
            for choices in applicability.iter().rev() {
                facets.push(choices.facet(index % choices.count()));
                index /= choices.count();
            }
            facets.reverse();
            let mut selection = Key::default().text(row.cardinality.name()).text(text_of(&row.number));
            for facet in &facets {
                selection = selection.facet(facet, |_| true);
            }
            let key = with_name(with_versions(selection.clone(), row), row).text(&breadth.to_string());
            if let Some(&position) = self.positions.get(&key) {
                budget.spend(facets.len() * size_of::<Key>())?;
                absorb(&mut self.groups[position].specification, row);
                continue;
            }
            budget.add_specification()?;
            budget.spend(facets.iter().map(|facet| facet.weight()).sum())?;
            self.positions.insert(key, self.groups.len());
            let specification = Specification { applicability: facets, ..row.clone() };
            self.groups.push(Group { specification, selection, breadth, is_absorbed: false });
        }
        Ok(())
    }

    pub fn finish(
        mut self,
        settings: &Settings,
        budget: &mut Budget,
        notes: &mut Notes,
    ) -> Result<Vec<Specification>, Overrun> {
        let order = self.join_broad_rows(budget)?;
        self.separate_versions();
        let mut groups: Vec<_> = order.into_iter().zip(self.groups).filter(|(_, group)| !group.is_absorbed).collect();
        groups.sort_by_key(|&(position, _)| position);
        let mut specifications: Vec<_> = groups.into_iter().map(|(_, group)| group.specification).collect();
        for specification in &mut specifications {
            specification.remarks.sort_by_key(|(_, text)| text.address);
            let mut seen = FxHashSet::default();
            specification.remarks.retain(|(remark, text)| seen.insert((*remark, text.text.clone())));
            requirements::merge(specification, settings, notes);
        }
        widen::widen(&mut specifications, budget, notes)?;
        Ok(specifications)
    }

    /// A row for `True|False` adds its requirements to the rows for `True`, whatever their name. The answer is where
    /// each group stands in the file, which is where the first of its rows does.
    fn join_broad_rows(&mut self, budget: &mut Budget) -> Result<Vec<usize>, Overrun> {
        let mut order: Vec<_> = (0..self.groups.len()).collect();
        for family in self.families(|group| with_versions(group.selection.clone(), &group.specification)) {
            let least = family.iter().map(|&position| self.groups[position].breadth).min();
            let (narrow, broad): (Vec<_>, Vec<_>) =
                family.into_iter().partition(|&it| Some(self.groups[it].breadth) == least);
            let mut by_subject = FxHashMap::<Key, Vec<usize>>::default();
            for &position in &narrow {
                let subjects: FxHashSet<_> =
                    self.groups[position].specification.requirements.iter().map(Facet::subject).collect();
                subjects.into_iter().for_each(|subject| by_subject.entry(subject).or_default().push(position));
            }
            for from in broad {
                self.groups[from].is_absorbed = true;
                let requirements = std::mem::take(&mut self.groups[from].specification.requirements);
                let rows = self.groups[from].specification.clone();
                // Each list about the same thing needs the values. Anything else need be asked for only once.
                let mut receivers = FxHashSet::from_iter(requirements.is_empty().then_some(narrow[0]));
                for facet in requirements {
                    let positions = by_subject.get(&facet.subject()).map_or(&narrow[..1], Vec::as_slice);
                    budget.spend(facet.weight() * (positions.len() - 1)).map_err(|it| it.at(facet.address))?;
                    for &to in positions {
                        self.groups[to].specification.requirements.push(facet.clone());
                        receivers.insert(to);
                    }
                }
                for to in receivers {
                    absorb(&mut self.groups[to].specification, &rows);
                    order[to] = order[to].min(from);
                }
            }
        }
        Ok(order)
    }

    /// Rows for IFC4 take in those for IFC2X3 and IFC4, which are then left for IFC2X3 alone.
    fn separate_versions(&mut self) {
        for mut family in self.families(|group| with_name(group.selection.clone(), &group.specification)) {
            family.sort_by_key(|&position| self.groups[position].specification.versions.len());
            for (rank, &few) in family.iter().enumerate() {
                for &many in &family[rank + 1..] {
                    let Ok([few, many]) = self.groups.get_disjoint_mut([few, many]) else { continue };
                    let versions = few.specification.versions.clone();
                    let is_among = versions.iter().all(|it| many.specification.versions.contains(it));
                    if is_among && !few.is_absorbed && few.specification.number.is_none() {
                        absorb(&mut few.specification, &many.specification);
                        many.specification.versions.retain(|it| !versions.contains(it));
                        many.is_absorbed = many.specification.versions.is_empty();
                    }
                }
            }
        }
    }

    /// The positions of the groups that share a key with another.
    fn families(&self, key: impl Fn(&Group) -> Key) -> Vec<Vec<usize>> {
        let mut families = FxHashMap::<_, Vec<_>>::default();
        for (position, group) in self.groups.iter().enumerate().filter(|(_, group)| !group.is_absorbed) {
            families.entry(key(group)).or_default().push(position);
        }
        families.into_values().filter(|family| family.len() > 1).collect()
    }
}

fn absorb(specification: &mut Specification, rows: &Specification) {
    specification.requirements.extend(rows.requirements.iter().cloned());
    specification.remarks.extend(rows.remarks.iter().cloned());
    if specification.name.is_none() {
        specification.name = rows.name.clone();
    }
}

pub fn with_versions(key: Key, specification: &Specification) -> Key {
    let mut versions = specification.versions.clone();
    versions.sort_unstable();
    versions.into_iter().fold(key, |key, version| key.text(version.name())).text("")
}

fn with_name(key: Key, specification: &Specification) -> Key {
    let identifier = specification.remarks(Remark::Identifier).next().cloned();
    // Names that look the same are the same, whichever kind of space they were typed with.
    let words: Vec<_> = text_of(&specification.name).split_whitespace().collect();
    key.text(&words.join(" ")).text(text_of(&identifier))
}

fn text_of(text: &Option<Text>) -> &str {
    text.as_ref().map_or("", |it| &it.text)
}
