//! Generates the VS Code extension's view of the protocol.

use std::collections::BTreeMap;

use ts_rs::{Config, TS, TypeVisitor};

use super::*;

const HEADER: &str = "\
// Generated from src/lsp/protocol. To update it: UPDATE_DOCS=1 cargo test generated
import type { Location, Position, Range, TextDocumentIdentifier } from \"vscode-languageclient\";
";

/// Collects the declaration of each type that it visits, and of the types of their fields.
struct Declarations {
    config: Config,
    by_name: BTreeMap<String, String>,
}

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        // Only a type that derives `TS` has a path. The others, such as numbers, are built into TypeScript.
        if T::output_path().is_none() {
            return;
        }
        let declaration = format!("{}export {}\n", T::docs().unwrap_or_default(), T::decl(&self.config));
        if self.by_name.insert(T::ident(&self.config), declaration).is_none() {
            T::visit_dependencies(self);
        }
    }
}

fn source() -> String {
    let mut source = format!("{HEADER}\n");
    for (name, value) in [
        ("showResultsCommand", SHOW_RESULTS_COMMAND),
        ("showIn3dCommand", SHOW_IN_3D_COMMAND),
        ("reloadModelCommand", RELOAD_MODEL_COMMAND),
        ("exportReportCommand", EXPORT_REPORT_COMMAND),
        ("importSheetCommand", IMPORT_SHEET_COMMAND),
        ("exportSheetCommand", EXPORT_SHEET_COMMAND),
    ] {
        source += &format!("export const {name} = \"{value}\";\n");
    }
    let mut declarations = Declarations { config: Config::new().with_large_int("number"), by_name: BTreeMap::new() };
    declarations.visit::<Status>();
    declarations.visit::<ResultsParams>();
    declarations.visit::<EntitiesParams>();
    declarations.visit::<EntityPage>();
    declarations.visit::<ViewParams>();
    declarations.visit::<ViewContent>();
    declarations.visit::<WrittenFile>();
    declarations.visit::<ImportedSheet>();
    for declaration in declarations.by_name.values() {
        source += "\n";
        for line in declaration.lines() {
            source += line.trim_end();
            source += "\n";
        }
    }
    source
}

#[test]
fn the_generated_typescript_is_current() {
    crate::fixture::assert_generated("editors/vscode/src/protocol.generated.ts", &source());
}
