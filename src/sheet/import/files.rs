//! Which rows go into which file, by the setting `File separators`.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::Merger;
use super::row::Row;
use super::settings::Settings;
use crate::sheet::content::{Info, Remark, Specification, Text, remove_repeats};
use crate::sheet::limits::{Budget, Exceeded, MAX_FILES, Overrun};
use crate::sheet::notes::Notes;

const MAX_NAME_PART: usize = 40;

pub struct Files<'a> {
    settings: &'a Settings,
    files: Vec<(Tags, Merger)>,
    positions: FxHashMap<Tags, usize>,
}

/// The phase, role and use case of one file, as far as they separate.
type Tags = Vec<(Remark, Rc<str>)>;

pub struct File {
    pub suffix: String,
    pub info: Info,
    pub specifications: Vec<Specification>,
}

impl<'a> Files<'a> {
    pub fn new(settings: &'a Settings) -> Files<'a> {
        Files { settings, files: Vec::new(), positions: FxHashMap::default() }
    }

    pub fn add(&mut self, row: &Row, budget: &mut Budget) -> Result<(), Exceeded> {
        for tags in self.files_of(&row.specification)? {
            let mut specification = row.specification.clone();
            let is_of_other_file =
                |remark, text: &Text| tags.iter().any(|(tag, own)| *tag == remark && *own != text.text);
            specification.remarks.retain(|(remark, text)| !is_of_other_file(*remark, text));
            let position = *self.positions.entry(tags).or_insert_with_key(|tags| {
                self.files.push((tags.clone(), Merger::default()));
                self.files.len() - 1
            });
            if position == MAX_FILES {
                return Err(Exceeded::Files);
            }
            self.files[position].1.add(&specification, &row.applicability, budget)?;
        }
        Ok(())
    }

    fn files_of(&self, specification: &Specification) -> Result<Vec<Tags>, Exceeded> {
        let mut files = vec![Tags::new()];
        for (tag, _) in Remark::TAGS.into_iter().filter(|(tag, _)| self.settings.separators.contains(tag)) {
            let mut texts: Vec<_> = specification.remarks(tag).cloned().collect();
            remove_repeats(&mut texts);
            if files.len() * texts.len() > MAX_FILES {
                return Err(Exceeded::Files);
            }
            if !texts.is_empty() {
                let with = |tags: &Tags, text: &Text| tags.iter().cloned().chain([(tag, text.text.clone())]).collect();
                files = files.iter().flat_map(|tags| texts.iter().map(move |text| with(tags, text))).collect();
            }
        }
        Ok(files)
    }

    pub fn finish(self, budget: &mut Budget, notes: &mut Notes) -> Result<Vec<File>, Overrun> {
        let (mut files, mut taken) = (Vec::new(), FxHashSet::default());
        for (tags, merger) in self.files {
            let specifications = merger.finish(self.settings, budget, notes)?;
            let mut suffix: String = tags.iter().map(|(_, text)| format!("_{}", name_part(text))).collect();
            // Windows takes no notice of letter case.
            while !taken.insert(suffix.to_lowercase()) {
                suffix = format!("{suffix}_{}", files.len() + 1);
            }
            files.push(File { suffix, info: info(self.settings, &specifications), specifications });
        }
        super::requirements::share_descriptions(files.iter_mut().flat_map(|file| &mut file.specifications), budget)?;
        Ok(files)
    }
}

fn name_part(text: &str) -> String {
    let allowed = |it: char| if it.is_alphanumeric() || " -_+&(),".contains(it) { it } else { '-' };
    let mut part: String = text.chars().map(allowed).collect();
    part.truncate(part.floor_char_boundary(MAX_NAME_PART));
    part
}

/// Where the settings give none, the phases are the milestone, and the roles and use cases are the purpose.
fn info(settings: &Settings, specifications: &[Specification]) -> Info {
    let mut info = settings.info.clone();
    let mut remarks: Vec<_> = specifications.iter().flat_map(|it| it.remarks.iter().cloned()).collect();
    remarks.sort_by_key(|(_, text)| text.address);
    let phases = joined(&remarks, Remark::Phase);
    for (name, text) in [("purpose", tag_sentence(&remarks, &Remark::TAGS[1..])), ("milestone", phases)] {
        if !text.is_empty() && !info.iter().any(|it| it.0 == name) {
            info.push((name, Text::new(text, Default::default())));
        }
    }
    info
}

/// `Phase: Design, Tender; Role: Architect`
pub fn tag_sentence(remarks: &[(Remark, Text)], tags: &[(Remark, &str)]) -> String {
    let lists = tags.iter().map(|&(tag, name)| (name, joined(remarks, tag))).filter(|(_, list)| !list.is_empty());
    lists.map(|(name, list)| format!("{name}: {list}")).collect::<Vec<_>>().join("; ")
}

fn joined(remarks: &[(Remark, Text)], tag: Remark) -> String {
    let mut texts: Vec<_> = remarks.iter().filter(|it| it.0 == tag).map(|(_, text)| text.clone()).collect();
    remove_repeats(&mut texts);
    texts.iter().map(|it| &*it.text).collect::<Vec<_>>().join(", ")
}
