//! `ids-lsp format`

use super::arguments::Reformat;
use super::{Exit, inputs, terminal};
use crate::ide::{Style, format};
use crate::text::{Lines, Unit, apply, count};
use crate::workspace::files;
use crate::xml::Tree;

pub(super) fn run(options: &Reformat) -> Exit {
    let inputs::Inputs { inputs, mut exit, .. } = inputs::read(&options.paths);
    let (mut changed, mut unchanged) = (0, 0);
    for input in &inputs {
        let (text, path) = (input.file.text.as_str(), files::display(&input.path));
        let tree = Tree::parse(text);
        let result = match format(&tree, &Style::of(&tree)) {
            Err(error) => {
                let (line, column) = Lines::new(text).position(error.span.start, Unit::Character);
                let place = format!("{path}:{}:{}", line + 1, column + 1);
                terminal::fail(format!("{place}: {} The file is left as it is.", error.message))
            }
            Ok(edits) if edits.is_empty() => {
                unchanged += 1;
                continue;
            }
            Ok(_) if options.check => terminal::print(|out| writeln!(out, "{path}")).max(Exit::Findings),
            Ok(edits) => input.replace(&apply(text, &edits)),
        };
        changed += usize::from(result != Exit::Error);
        exit = exit.max(result);
    }
    if changed + unchanged > 0 {
        let verb = if options.check { "Would format" } else { "Formatted" };
        let rest = count(unchanged, "is already formatted", "are already formatted");
        terminal::note(format!("{verb} {}; {rest}.", count(changed, "file", "files")));
    }
    exit
}
