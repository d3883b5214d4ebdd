//! Specifications as formatted IDS 1.0, with the cell that each piece of it came from.

use rustc_hash::FxHashMap;

use super::files::tag_sentence;
use crate::ids::{IDS_NAMESPACE, Role, XS_NAMESPACE, XSI_NAMESPACE};
use crate::sheet::Refusal;
use crate::sheet::content::{Facet, Field, INFO, Info, Kind, Remark, Specification, Text, Value};
use crate::sheet::notes::Address;
use crate::xml::{MAX_BYTES, escape_attribute, escape_text};

#[derive(Default)]
pub struct Written {
    pub text: String,
    /// Where in the text each cell's part starts, in order.
    marks: Vec<(usize, Address)>,
    depth: usize,
    /// Where the latest start tag ends.
    opened_at: usize,
}

pub fn write(info: &Info, specifications: &[Specification]) -> Result<Written, Refusal> {
    let mut out = Written { text: "<?xml version=\"1.0\" encoding=\"UTF-8\"?>".into(), ..Written::default() };
    let address = Address::default();
    out.start("ids", address);
    let location = format!("{IDS_NAMESPACE} {IDS_NAMESPACE}/1.0/ids.xsd");
    for (name, value) in [
        ("xmlns", IDS_NAMESPACE),
        ("xmlns:xs", XS_NAMESPACE),
        ("xmlns:xsi", XSI_NAMESPACE),
        ("xsi:schemaLocation", &location),
    ] {
        out.attribute(name, value, address);
    }
    out.open();
    out.info(info);
    out.start("specifications", address);
    out.open();
    for (index, specification) in specifications.iter().enumerate() {
        out.specification(specification, index + 1);
        if out.text.len() > MAX_BYTES - 100 {
            let size = MAX_BYTES >> 20;
            return Err(Refusal(format!(
                "would make an IDS of more than {size} MiB, the most that ids-lsp reads. Split it"
            )));
        }
    }
    out.close("specifications");
    out.close("ids");
    out.text.push('\n');
    Ok(out)
}

impl Written {
    pub fn address_at(&self, offset: usize) -> Address {
        let position = self.marks.partition_point(|&(start, _)| start <= offset);
        self.marks.get(position.saturating_sub(1)).map(|&(_, address)| address).unwrap_or_default()
    }

    fn info(&mut self, info: &Info) {
        let text = |wanted| info.iter().find(|(name, _)| *name == wanted).map(|(_, text)| text);
        if let Some(comment) = text("comment") {
            self.comment(&comment.text);
        }
        self.start("info", Address::default());
        self.open();
        for name in INFO.into_iter().filter(|&name| name != "comment") {
            if let Some(text) = text(name) {
                self.start(name, text.address);
                self.text += &format!(">{}</{name}>", escape_text(&text.text));
            }
        }
        self.close("info");
    }

    fn specification(&mut self, specification: &Specification, number: usize) {
        let (address, remark) = (specification.address, |remark| lines(specification.remarks(remark)));
        if let Some(comment) = remark(Remark::Comment) {
            self.comment(&comment);
        }
        self.start("specification", address);
        match &specification.name {
            Some(name) => self.attribute("name", &name.text, name.address),
            None => self.attribute("name", &made_up_name(specification, number), address),
        }
        let versions: Vec<_> = specification.versions.iter().map(|version| version.name()).collect();
        self.attribute("ifcVersion", &versions.join(" "), specification.versions_address);
        let tags = Some(tag_sentence(&specification.remarks, &Remark::TAGS)).filter(|it| !it.is_empty());
        let instructions = remark(Remark::Instructions).into_iter().chain(tags).reduce(|a, b| format!("{a}\n{b}"));
        for (name, text) in [
            ("identifier", remark(Remark::Identifier)),
            ("description", remark(Remark::Description)),
            ("instructions", instructions),
        ] {
            if let Some(text) = text {
                self.attribute(name, &text, address);
            }
        }
        self.open();

        self.start("applicability", address);
        let (min, max) = specification.cardinality.occurs();
        self.attribute("minOccurs", min, specification.cardinality_address);
        self.attribute("maxOccurs", max, specification.cardinality_address);
        self.facets("applicability", &specification.applicability, Role::Applicability);
        let description = remark(Remark::RequirementsDescription);
        if description.is_some() || !specification.requirements.is_empty() {
            self.start("requirements", specification.requirements.first().map_or(address, |facet| facet.address));
            if let Some(description) = description {
                self.attribute("description", &description, address);
            }
            self.facets("requirements", &specification.requirements, Role::Requirement);
        }
        self.close("specification");
    }

    fn facets(&mut self, section: &str, facets: &[Facet], role: Role) {
        self.open();
        for facet in facets {
            self.start(facet.kind.name(), facet.address);
            for (field, name) in Field::ATTRIBUTES.into_iter().filter(|(field, _)| !field.is_prose()) {
                if let Some(text) = facet.get(field).and_then(Value::simple) {
                    self.attribute(name, &text.text, text.address);
                }
            }
            if role == Role::Requirement && facet.kind != Kind::Entity {
                self.attribute("cardinality", facet.cardinality.name(), facet.cardinality_address);
            }
            if let Some(text) =
                lines(facet.fields().filter(|(field, _)| field.is_prose()).flat_map(|(_, it)| &it.listed))
            {
                self.attribute("instructions", &text, facet.address);
            }
            self.open();
            if facet.kind == Kind::PartOf {
                self.start("entity", facet.address);
                self.open();
                self.parameters(facet);
                self.close("entity");
            } else {
                self.parameters(facet);
            }
            self.close(facet.kind.name());
        }
        self.close(section);
    }

    fn parameters(&mut self, facet: &Facet) {
        for &(field, name) in facet.kind.parameters() {
            let Some(value) = facet.get(field) else { continue };
            self.start(name, value.address);
            if let Some(text) = value.simple() {
                self.text += &format!("><simpleValue>{}</simpleValue></{name}>", escape_text(&text.text));
                continue;
            }
            self.open();
            self.start("xs:restriction", value.address);
            match value.details.as_ref().and_then(|it| it.base.as_ref()) {
                Some(base) => self.attribute("base", &format!("xs:{}", base.text), base.address),
                None => self.attribute("base", &format!("xs:{}", facet.usual_base(field, value).name()), value.address),
            }
            self.open();
            self.members(value);
            self.close("xs:restriction");
            self.close(name);
        }
    }

    fn members(&mut self, value: &Value) {
        let members: Vec<_> = value.members().collect();
        let mut labels: FxHashMap<&str, Option<&str>> = members.iter().map(|(_, text)| (&*text.text, None)).collect();
        let mut notes: Vec<&Text> = value.details.iter().flat_map(|it| &it.note).collect();
        for label in value.details.iter().flat_map(|it| &it.labels) {
            let mut cuts = label.text.rmatch_indices(": ").map(|(at, _)| (&label.text[..at], &label.text[at + 2..]));
            match cuts.find(|(member, _)| labels.get(member) == Some(&None)) {
                Some((member, note)) => drop(labels.insert(member, Some(note))),
                None => notes.push(label),
            }
        }
        self.annotation(lines(notes.into_iter()).as_deref(), value.address);
        for (name, text) in members {
            let name = format!("xs:{name}");
            self.start(&name, text.address);
            self.attribute("value", &text.text, text.address);
            self.open();
            self.annotation(labels.remove(&*text.text).flatten(), text.address);
            self.close(&name);
        }
    }

    fn annotation(&mut self, note: Option<&str>, address: Address) {
        let Some(note) = note else { return };
        self.start("xs:annotation", address);
        self.open();
        self.start("xs:documentation", address);
        self.text += &format!(">{}</xs:documentation>", escape_text(note));
        self.close("xs:annotation");
    }

    fn comment(&mut self, text: &str) {
        self.new_line();
        self.text += &format!("<!-- {} -->", text.replace("--", "- -").replace("--", "- -"));
    }

    fn new_line(&mut self) {
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.depth));
    }

    /// Starts a tag, to which attributes can be added until it is opened.
    fn start(&mut self, name: &str, address: Address) {
        self.new_line();
        self.marks.push((self.text.len(), address));
        self.text.extend(["<", name]);
    }

    fn attribute(&mut self, name: &str, value: &str, address: Address) {
        self.marks.push((self.text.len(), address));
        self.text.extend([" ", name, "=\"", &escape_attribute(value), "\""]);
    }

    fn open(&mut self) {
        self.text.push('>');
        self.depth += 1;
        self.opened_at = self.text.len();
    }

    fn close(&mut self, name: &str) {
        self.depth -= 1;
        if self.opened_at == self.text.len() {
            self.text.insert(self.opened_at - 1, '/');
        } else {
            self.new_line();
            self.text.extend(["</", name, ">"]);
        }
    }
}

/// The texts one below the other; none where there are none.
fn lines<'a>(texts: impl Iterator<Item = &'a Text>) -> Option<String> {
    let texts: Vec<_> = texts.map(|it| &*it.text).collect();
    (!texts.is_empty()).then(|| texts.join("\n"))
}

/// `Specification 7: IFCWALL.PARAPET`
fn made_up_name(specification: &Specification, number: usize) -> String {
    let mut name = format!("Specification {number}");
    let Some(entity) = specification.applicability.first().filter(|it| it.kind == Kind::Entity) else { return name };
    let listed = |field| entity.get(field).map_or(&[][..], |value| &value.listed);
    for (position, class) in listed(Field::Class).iter().enumerate() {
        name += &format!("{} {}", if position == 0 { ":" } else { "" }, class.text);
        if let [only] = listed(Field::PredefinedType) {
            name += &format!(".{}", only.text);
        }
    }
    name
}
