//! Ways to garble or repeat a record. None of them leaves a valid file.

use std::sync::LazyLock;

use regex::Regex;

/// One value in a record: a string, a reference, an enumerated value, a number, `$`, or the name of a type.
static TOKEN: LazyLock<Regex> =
    LazyLock::new(|| Regex::new(r"'[^']*'|#\d+|\.[A-Z_]+\.|-?\d[\d.E-]*|\$|IFC\w+").unwrap());

pub fn of(record: &str) -> Vec<String> {
    let (number, rest) = record.split_once('=').unwrap();
    let (class, rest) = rest.split_once('(').unwrap();
    let arguments = rest.strip_suffix(");").unwrap();
    let with_arguments = |arguments: &str| format!("{number}={class}({arguments});");

    let mut mutations = vec![
        format!("{record}\n{record}"),
        format!("{number}=IFCCARTESIANPOINT((1.,1.));\n{record}"),
        format!("{number}=IFCGROUP('g',$,$,$,$);\n{record}"),
        format!("{class}({arguments});"),
        format!("{number}=({class}({arguments})IFCROOT());"),
        format!("{number}=IFCNOSUCHTHING({arguments});"),
        format!("{number}={}Q({arguments});", &class[..class.len() - 1]),
        format!("{number}={}({arguments});", &class[1..]),
        format!("{number}=IFC?{}({arguments});", &class[3..]),
        format!("{number}=;"),
        with_arguments(""),
        record[..record.len() / 2].to_owned(),
    ];
    for (offset, sign) in record.match_indices(['#', '=', '(', ')', '\'', ';']) {
        mutations.push(format!("{}{}", &record[..offset], &record[offset + sign.len()..]));
    }

    let split = split_arguments(arguments);
    for position in 0..split.len() {
        let (before, after) = split.split_at(position);
        mutations.push(with_arguments(&[before, &after[1..]].concat().join(",")));
        mutations.push(with_arguments(&[before, &["$"], after].concat().join(",")));
        // Both ends of a relation are required, and so is the name of a property or quantity.
        let is_name = position == 0 && (class.starts_with("IFCQUANTITY") || class.ends_with("VALUE"));
        if is_name || class.starts_with("IFCREL") && after[0].contains('#') {
            mutations.push(with_arguments(&[before, &["$"], &after[1..]].concat().join(",")));
        }
    }

    for token in TOKEN.find_iter(arguments) {
        let with =
            |text: &str| with_arguments(&format!("{}{text}{}", &arguments[..token.start()], &arguments[token.end()..]));
        let (garblings, another): (&[&str], _) = match token.as_str().as_bytes()[0] {
            b'\'' => (&["7", "word", "#90", ".T."], Some("'other'")),
            b'#' => (&["#999", "#90", "'text'", "7."], Some("#14")),
            b'.' => (&[".QQQ.", "'text'", "7"], None),
            b'$' => (&["word"], None),
            b'I' => (&["IFCNOSUCHTYPE", ""], None),
            _ => (&["-inf", "1.#INF", "1.E999", "'7'", "7,5", ".T."], Some("7000.")),
        };
        mutations.extend(garblings.iter().map(|garbled| with(garbled)));
        // A record that says something else may be valid by itself, but not beside the true one.
        if let Some(another) = another {
            mutations.push(format!("{}\n{record}", with(another)));
            mutations.push(format!("{record}\n{}", with(another)));
        }
    }
    mutations
}

/// No string of the house has a comma or a bracket.
fn split_arguments(arguments: &str) -> Vec<&str> {
    let mut depth = 0;
    let is_outer_comma = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ',' && depth == 0
    };
    arguments.split(is_outer_comma).collect()
}
