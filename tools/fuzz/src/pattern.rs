//! Any text as a pattern and a value: it matches or has an error inside it, and rewrites parse.
#![no_main]

use ids_lsp::ids::pattern::Pattern;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (source, value) = text.split_once('\n').unwrap_or((text, ""));
    let faults = match Pattern::parse(source) {
        Ok(pattern) => {
            pattern.is_match(value);
            pattern.habits().to_vec()
        }
        Err(error) => vec![error],
    };
    for fault in faults {
        assert!(source.get(fault.range).is_some());
        assert!(fault.rewrite.is_none_or(|rewrite| Pattern::parse(&rewrite).is_ok()));
    }
});
