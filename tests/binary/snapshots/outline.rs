//! JSON as an indented outline, which is shorter than JSON and easier to read in a diff.

use serde_json::Value;

use crate::folder::Folder;

/// A value that is no longer than this stays on one line.
const MAX_WIDTH: usize = 150;

/// The folder's path is taken out first, since its length would decide where lines break.
pub fn outline(value: &Value, folder: &Folder) -> String {
    let value: Value = serde_json::from_str(&folder.anonymous(&value.to_string())).unwrap();
    let mut text = String::new();
    write(&value, "", &mut text);
    format!("{}\n", text.trim_start())
}

fn write(value: &Value, indent: &str, out: &mut String) {
    let deeper = format!("{indent}  ");
    let line = one_line(value);
    match value {
        Value::String(text) if text.contains('\n') => {
            for line in text.split('\n') {
                out.push_str(&format!("\n{indent}|{line}"));
            }
        }
        Value::Array(items) if line.len() > MAX_WIDTH => {
            for item in items {
                let mut text = String::new();
                write(item, &deeper, &mut text);
                out.push_str(&format!("\n{indent}- {}", text.trim_start()));
            }
        }
        Value::Object(fields) if line.len() > MAX_WIDTH => {
            for (name, field) in fields {
                out.push_str(&format!("\n{indent}{name}:"));
                write(field, &deeper, out);
            }
        }
        _ => out.push_str(&format!(" {line}")),
    }
}

/// Positions and ranges of the protocol are written as an editor shows them, counted from 1.
fn one_line(value: &Value) -> String {
    if let (Some(line), Some(character)) = (value["line"].as_u64(), value["character"].as_u64()) {
        return format!("{}:{}", line + 1, character + 1);
    }
    match value {
        Value::Object(fields) if fields.len() == 2 && value["start"].is_object() => {
            format!("{}-{}", one_line(&value["start"]), one_line(&value["end"]))
        }
        Value::Object(fields) => {
            let fields: Vec<_> = fields.iter().map(|(name, field)| format!("{name}: {}", one_line(field))).collect();
            format!("{{{}}}", fields.join(", "))
        }
        Value::Array(items) => format!("[{}]", items.iter().map(one_line).collect::<Vec<_>>().join(", ")),
        _ => value.to_string(),
    }
}
