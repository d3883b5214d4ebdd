//! `ids-lsp fix`

use super::arguments::Fix;
use super::{Exit, inputs, terminal};
use crate::ids::Document;
use crate::lint::{Safety, Severity, fix_all, lint};
use crate::text::{count, number};

pub(super) fn run(options: &Fix) -> Exit {
    let most = if options.allow_unsafe { Safety::Unsafe } else { Safety::Safe };
    let inputs::Inputs { inputs, mut exit, .. } = inputs::read(&options.paths);
    let (mut applied, mut changed, mut errors, mut guessable) = (0, 0, 0, 0);
    for input in &inputs {
        let (text, fixes) = fix_all(&input.file.text, &input.config.options.levels, most);
        if text != input.file.text {
            let result = if options.diff { input.show_diff(&text) } else { input.replace(&text) };
            exit = exit.max(result);
            if result != Exit::Success {
                continue;
            }
            (applied, changed) = (applied + fixes, changed + 1);
        }
        let left = lint(&Document::parse(text), &input.config.options.levels);
        errors += left.iter().filter(|finding| finding.severity == Severity::Error).count();
        guessable += left.iter().filter(|finding| finding.fix_within(Safety::Unsafe).is_some()).count();
    }
    match (changed, if options.diff { "Would apply" } else { "Applied" }) {
        (0, _) if exit != Exit::Success => {}
        (0, _) => terminal::note("No fix to apply."),
        (_, verb) => {
            terminal::note(format!("{verb} {} to {}.", count(applied, "fix", "fixes"), count(changed, "file", "files")))
        }
    }
    if errors > 0 {
        terminal::note(format!("{} left; `ids-lsp check` shows where.", count(errors, "error is", "errors are")));
    }
    if guessable > 0 && !options.allow_unsafe {
        terminal::note(format!("{} more can be fixed with --unsafe, which chooses a meaning.", number(guessable)));
    }
    exit
}
