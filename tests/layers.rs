//! The table of layers in `docs/architecture.md`, enforced on the paths that the source names.
//! Code under `#[cfg(test)]` is exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// A layer may use those in earlier rows. The layers of one row do not use each other.
const LAYERS: &[&[&str]] = &[
    &["text"],
    &["xml"],
    &["schema"],
    &["ids"],
    &["ifc"],
    &["geometry"],
    &["lint"],
    &["check"],
    &["analysis"],
    &["wording"],
    &["report", "sheet", "ide"],
    &["workspace"],
    &["lsp", "cli"],
];

/// These layers are about models alone.
const WITHOUT_IDS: [&str; 2] = ["ifc", "geometry"];

/// Each of these libraries belongs to one layer. `main.rs` is no part of the library, and may name clap too.
const OWNED_LIBRARIES: [(&str, &str); 2] = [("tower_lsp", "lsp"), ("clap", "cli")];

/// In these folders and those below them, no imports between siblings run in a circle.
const WITHOUT_CIRCLES: [&str; 2] = ["crate::lsp", "crate::ide::completion"];

/// For each module, such as `crate::ifc::scan`, the full paths that it names.
type Modules = BTreeMap<String, BTreeSet<String>>;

#[test]
fn a_layer_uses_only_earlier_layers() {
    let faults = layer_faults(&library());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn siblings_do_not_import_each_other_in_a_circle() {
    let faults = circles(&library());
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn each_kind_of_fault_is_found() {
    let source = r#"
        mod ids { use crate::{text::Span, check::{self, Outcome}}; /* crate::cli */ const A: &str = "crate::cli"; }
        mod ifc { fn f() { println!("{}", super::ids::A) } #[cfg(test)] mod tests { use crate::cli; } }
        mod report { #[derive(clap::ValueEnum)] enum Format {} use crate::ide::*; }
        mod utils {}
        mod lsp { use a::A; use tower_lsp::Client; mod a { use super::b::B; } mod b { use super::A; } mod c { use super::a; } }
    "#;
    let mut modules = Modules::new();
    read_module("crate", source.parse().unwrap(), &mut modules);
    assert_eq!(
        layer_faults(&modules),
        [
            "crate::ids uses crate::check",
            "crate::ids uses crate::check::Outcome",
            "crate::ifc uses crate::ids::A",
            "crate::report uses clap::ValueEnum",
            "crate::report uses crate::ide",
            "crate::utils is in no layer",
        ]
    );
    assert_eq!(
        circles(&modules),
        ["crate::lsp::a uses crate::lsp::b, which leads back", "crate::lsp::b uses crate::lsp::a, which leads back"]
    );
}

fn layer_faults(modules: &Modules) -> Vec<String> {
    let row = |layer| LAYERS.iter().position(|row| row.contains(&layer));
    let mut faults = Vec::new();
    for (module, paths) in modules {
        let Some(layer) = child_of("crate", module) else { continue };
        if row(layer).is_none() {
            faults.push(format!("{module} is in no layer"));
            continue;
        }
        for path in paths {
            let is_wrong = match child_of("crate", path) {
                Some("ids") if WITHOUT_IDS.contains(&layer) => true,
                Some(used) => used != layer && row(used) >= row(layer),
                None => OWNED_LIBRARIES.iter().any(|&(name, owner)| child_of(name, path).is_some() && layer != owner),
            };
            if is_wrong {
                faults.push(format!("{module} uses {path}"));
            }
        }
    }
    faults
}

fn circles(modules: &Modules) -> Vec<String> {
    let mut faults = Vec::new();
    for folder in modules.keys().filter(|module| WITHOUT_CIRCLES.iter().any(|root| module.starts_with(root))) {
        let imports = sibling_imports(folder, modules);
        for &(user, used) in &imports {
            if leads_to(used, user, &imports) {
                faults.push(format!("{folder}::{user} uses {folder}::{used}, which leads back"));
            }
        }
    }
    faults
}

/// Which of a folder's modules uses which other one, also through a name that the folder itself imports.
fn sibling_imports<'a>(folder: &str, modules: &'a Modules) -> BTreeSet<(&'a str, &'a str)> {
    let mut imports = BTreeSet::new();
    for (module, paths) in modules {
        let Some(user) = child_of(folder, module) else { continue };
        for name in paths.iter().filter_map(|path| child_of(folder, path)) {
            let imported = modules[folder].iter().find(|path| path.ends_with(&format!("::{name}")));
            let used = match imported {
                Some(path) if !modules.contains_key(&format!("{folder}::{name}")) => child_of(folder, path),
                _ => Some(name),
            };
            if let Some(used) = used
                && used != user
            {
                imports.insert((user, used));
            }
        }
    }
    imports
}

fn leads_to(start: &str, goal: &str, imports: &BTreeSet<(&str, &str)>) -> bool {
    let mut reached = BTreeSet::new();
    let mut waiting = vec![start];
    while let Some(module) = waiting.pop() {
        if reached.insert(module) {
            waiting.extend(imports.iter().filter(|(user, _)| *user == module).map(|(_, used)| *used));
        }
    }
    reached.contains(goal)
}

/// The segment of a path that follows a parent, such as `ifc` for `crate` and `crate::ifc::scan`.
fn child_of<'a>(parent: &str, path: &'a str) -> Option<&'a str> {
    path.strip_prefix(parent)?.strip_prefix("::")?.split("::").next()
}

fn library() -> Modules {
    let mut modules = Modules::new();
    read_module("crate", tokens_of("crate::lib"), &mut modules);
    assert!(WITHOUT_CIRCLES.iter().all(|folder| modules.contains_key(*folder)));
    modules
}

fn tokens_of(module: &str) -> TokenStream {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(module.replacen("crate", "src", 1).replace("::", "/"));
    let text = std::fs::read_to_string(path.with_extension("rs")).or(std::fs::read_to_string(path.join("mod.rs")));
    text.unwrap_or_else(|error| panic!("{module}: {error}")).parse().unwrap()
}

/// Notes the paths in a module, and reads the modules that it declares.
fn read_module(module: &str, tokens: TokenStream, modules: &mut Modules) {
    let mut written = Vec::new();
    read_tokens(module, tokens, "", &mut written, modules);
    let paths = written.iter().map(|path| resolve(module, path, modules)).collect();
    modules.insert(module.to_owned(), paths);
}

/// `prefix` is what stands before the braces of a `use` list.
fn read_tokens(module: &str, tokens: TokenStream, prefix: &str, written: &mut Vec<String>, modules: &mut Modules) {
    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        match token {
            TokenTree::Group(group) if group.to_string().replace(' ', "") == "[cfg(test)]" => {
                tokens.find(ends_item);
            }
            TokenTree::Group(group) => read_tokens(module, group.stream(), "", written, modules),
            TokenTree::Ident(word) if word == "mod" => {
                let child = format!("{module}::{}", tokens.next().unwrap());
                match tokens.next() {
                    Some(TokenTree::Group(body)) => read_module(&child, body.stream(), modules),
                    _ => read_module(&child, tokens_of(&child), modules),
                }
            }
            TokenTree::Ident(word) => {
                let mut path = format!("{prefix}{word}");
                let mut is_list = false;
                while let Some(TokenTree::Punct(colon)) = tokens.peek()
                    && colon.as_char() == ':'
                    && colon.spacing() == proc_macro2::Spacing::Joint
                {
                    match tokens.nth(2) {
                        Some(TokenTree::Ident(segment)) => path = format!("{path}::{segment}"),
                        Some(TokenTree::Group(list)) => {
                            read_tokens(module, list.stream(), &format!("{path}::"), written, modules);
                            is_list = true;
                        }
                        _ => {}
                    }
                }
                if path.contains("::") && !is_list {
                    written.push(path.trim_end_matches("::self").to_owned());
                }
            }
            _ => {}
        }
    }
}

fn ends_item(token: &TokenTree) -> bool {
    match token {
        TokenTree::Group(group) => group.delimiter() == Delimiter::Brace,
        TokenTree::Punct(mark) => mark.as_char() == ';',
        _ => false,
    }
}

/// A path as it is written in a module, from the root of the crate. One into a library stays as it is.
fn resolve(module: &str, path: &str, modules: &Modules) -> String {
    let (first, rest) = path.split_once("::").unwrap_or((path, ""));
    match first {
        "self" => format!("{module}::{rest}"),
        "super" => {
            let (parent, _) = module.rsplit_once("::").unwrap();
            if rest.starts_with("super::") { resolve(parent, rest, modules) } else { format!("{parent}::{rest}") }
        }
        _ if modules.contains_key(&format!("{module}::{first}")) => format!("{module}::{path}"),
        _ => path.to_owned(),
    }
}
