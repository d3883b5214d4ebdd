//! The one registry of codes: those of the lint rules, and those that come from a model or from settings.

mod model_file;

pub use self::model_file::*;
use crate::lint::{Finding, RULES, Severity};
use crate::text::Span;

#[derive(Clone, Copy)]
pub struct Code {
    pub code: &'static str,
    pub severity: Severity,
    pub summary: &'static str,
    pub why: &'static str,
}

impl Code {
    /// A wrong and a right example, which every lint rule has.
    pub fn examples(&self) -> Option<(&'static str, &'static str)> {
        RULES.iter().find(|rule| rule.code == self.code).map(|rule| (rule.wrong, rule.right))
    }

    pub fn finding(&self, span: Span, message: String) -> Finding {
        Finding { code: self.code, severity: self.severity, span, message, related: Vec::new(), fixes: Vec::new() }
    }
}

pub static MODEL_FAIL: Code = Code {
    code: "model-fail",
    severity: Severity::Warning,
    summary: "The model does not meet a requirement.",
    why: "It stands on each requirement that some entity fails, with the most common reasons. It stands on the \
          specification when that is required but selects nothing, or is prohibited but selects something.",
};

pub static MODEL_PASS: Code = Code {
    code: "model-pass",
    severity: Severity::Info,
    summary: "The model meets a specification.",
    why: "It names what passed, so that you can see whether the specification selects what you meant. Where an optional \
          specification selects nothing, it says that instead, and an editor shows it as a hint.",
};

pub static MODEL_SKIPPED: Code = Code {
    code: "model-skipped",
    severity: Severity::Info,
    summary: "A specification has no verdict that can be trusted.",
    why: "Either the specification has an error, or a part of the model that it depends on cannot be read. Leaving that \
          part out could turn a fail into a pass, so the specification does not count as passed until it is corrected.",
};

pub static MODEL_SUBTYPES: Code = Code {
    code: "model-subtypes",
    severity: Severity::Warning,
    summary: "A specification passes over entities, because they are of a subtype of a class that it names.",
    why: "In IDS a class matches only itself. Many exporters write walls as IfcWallStandardCase, so a specification on \
          IFCWALL can pass while most walls are never looked at. The quick fix lists the subtypes. If you mean to leave \
          them out, turn this code off in the settings.",
};

pub static MODEL_CONTAINMENT: Code = Code {
    code: "model-containment",
    severity: Severity::Info,
    summary: "Verdicts depend on the `containment` setting.",
    why: "Checkers disagree on whether a stair flight is contained in the storey that contains its stair, and whether a \
          chair is contained in the storey of its space. With \"strict\" neither is, with \"inherited\" the flight is, and \
          with \"spatial\" both are. A partOf without a relation finds the storey in all three.",
};

pub static MODEL_VERSION: Code = Code {
    code: "model-version",
    severity: Severity::Info,
    summary: "The model's IFC version is not one that a specification lists.",
    why: "`ifcVersion` never changes a verdict, but the specification may name classes or properties that this version \
          does not have.",
};

pub static SETTINGS_ERROR: Code = Code {
    code: "settings-error",
    severity: Severity::Error,
    summary: "The settings cannot be read.",
    why: "Lint goes on with its defaults. No model is checked, since it could be the wrong one.",
};

pub static FILE_ERROR: Code = Code {
    code: "file-error",
    severity: Severity::Error,
    summary: "An IDS file cannot be read.",
    why: "It is missing, locked, too large or in a damaged encoding. A report names it, so that the other files' \
          results are not taken for the whole.",
};

pub static TOO_MANY: Code = Code {
    code: "too-many-diagnostics",
    severity: Severity::Info,
    summary: "A document has more diagnostics than are shown.",
    why: "Editors slow down on very long lists, so they are sent only the most severe. Reports have them all.",
};

static BEYOND_LINT: &[&Code] = &[
    &MODEL_FAIL,
    &MODEL_PASS,
    &MODEL_SKIPPED,
    &MODEL_SUBTYPES,
    &MODEL_ERROR,
    &MODEL_DAMAGE,
    &MODEL_RELATIONS,
    &MODEL_CONTAINMENT,
    &MODEL_SCHEMA,
    &MODEL_HEADER,
    &MODEL_ENCODING,
    &MODEL_VERSION,
    &SETTINGS_ERROR,
    &FILE_ERROR,
    &TOO_MANY,
];

/// Every code that a diagnostic can have, in alphabetical order.
pub fn all() -> Vec<Code> {
    let rules = RULES.iter().map(|it| Code { code: it.code, severity: it.severity, summary: it.summary, why: it.why });
    let mut all: Vec<_> = rules.chain(BEYOND_LINT.iter().map(|&&code| code)).collect();
    all.sort_by_key(|code| code.code);
    all
}

pub fn names() -> impl Iterator<Item = &'static str> {
    all().into_iter().map(|code| code.code)
}
