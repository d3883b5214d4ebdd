//! The diagnostics that come from a model or from settings instead of from a lint rule.

mod model_file;

pub use self::model_file::*;
use crate::lint::{Finding, RULES, Severity};
use crate::text::Span;

pub struct Code {
    pub code: &'static str,
    pub severity: Severity,
    pub summary: &'static str,
    pub why: &'static str,
}

impl Code {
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
    why: "It names what passed, so that you can see whether the specification selects what you meant.",
};

pub static MODEL_SKIPPED: Code = Code {
    code: "model-skipped",
    severity: Severity::Info,
    summary: "A specification is too broken to be checked against the model.",
    why: "Leaving out the part that cannot be read could turn a fail into a pass, so the whole specification waits \
          until its error is mended.",
};

pub static MODEL_CONTAINMENT: Code = Code {
    code: "model-containment",
    severity: Severity::Info,
    summary: "Verdicts depend on the `containment` setting.",
    why: "Checkers disagree on whether a stair flight is contained in the storey that contains its stair. With \
          \"strict\" it is not, and with \"inherited\" it is. A partOf without a relation finds the storey in both.",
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
    why: "Editors slow down on very long lists, so only the most severe are kept.",
};

pub static ALL: [&Code; 14] = [
    &MODEL_FAIL,
    &MODEL_PASS,
    &MODEL_SKIPPED,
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

/// Every code that a diagnostic can have, those of lint rules included.
pub fn names() -> impl Iterator<Item = &'static str> {
    RULES.iter().map(|rule| rule.code).chain(ALL.iter().map(|code| code.code))
}
