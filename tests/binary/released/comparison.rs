//! The comparison of an answer with the released one, which allows additions and new words and nothing else.

use serde_json::Value;

/// Fields that hold words for people, which any other words may replace.
const WORDS: [&str; 7] = ["error", "markdown", "message", "reasons", "sentence", "text", "title"];

/// Lists that may grow, and whose order means nothing. Every other list keeps its length and its order.
const GROWING: [&str; 12] = [
    "actions",
    "codeActionKinds",
    "commands",
    "diagnostics",
    "enum",
    "flags",
    "languages",
    "relatedInformation",
    "results",
    "rules",
    "triggerCharacters",
    "views",
];

/// Each way in which an answer falls short of the released one.
pub fn breaks(released: &Value, answer: &Value) -> Vec<String> {
    let mut found = Vec::new();
    compare(released, answer, "", "", &mut found);
    found
}

fn compare(released: &Value, answer: &Value, field: &str, path: &str, found: &mut Vec<String>) {
    match (released, answer) {
        (Value::Object(released), Value::Object(answer)) => {
            for (name, value) in released {
                let path = format!("{path}/{name}");
                match answer.get(name) {
                    Some(answer) => compare(value, answer, name, &path, found),
                    None => found.push(format!("{path} is gone")),
                }
            }
        }
        (Value::Array(released), Value::Array(answer)) if GROWING.contains(&field) => {
            let mut unmatched: Vec<&Value> = answer.iter().collect();
            for item in released {
                match unmatched.iter().position(|candidate| breaks(item, candidate).is_empty()) {
                    Some(index) => _ = unmatched.remove(index),
                    None => found.push(format!("{path} no longer has {item}")),
                }
            }
        }
        // A chain is one description, in as many phrases as its words need.
        (Value::Array(released), Value::Array(answer))
            if field == "chain" && released.is_empty() == answer.is_empty() =>
        {
            if !answer.iter().all(Value::is_string) {
                found.push(format!("{path} is no longer a list of texts"));
            }
        }
        (Value::Array(released), Value::Array(answer)) if released.len() == answer.len() => {
            for (index, (released, answer)) in released.iter().zip(answer).enumerate() {
                compare(released, answer, field, &format!("{path}/{index}"), found);
            }
        }
        (Value::String(_), Value::String(words)) if WORDS.contains(&field) && !words.is_empty() => {}
        // There may now be something to say where there was nothing.
        (Value::Null, Value::String(_)) if field == "message" => {}
        _ if released == answer => {}
        _ => found.push(format!("{path} was {released} and is {answer}")),
    }
}

mod tests {
    use serde_json::{Value, json};

    use super::breaks;

    fn released() -> Value {
        json!({
            "status": "fail", "name": null, "error": null, "line": 3, "reasons": ["is in no wall"], "failed": [1, 2],
            "diagnostics": [{"code": "a", "message": "Old."}, {"code": "a", "message": "Old."}],
        })
    }

    fn changed(field: &str, value: Value) -> Value {
        let mut answer = released();
        answer[field] = value;
        answer
    }

    #[test]
    fn additions_and_new_words_are_allowed() {
        let diagnostic = json!({"code": "a", "message": "New.", "link": "…"});
        for answer in [
            changed("causes", json!([])),
            changed("reasons", json!(["sits in no wall"])),
            changed("diagnostics", json!([{"code": "b"}, diagnostic, diagnostic])),
        ] {
            assert_eq!(breaks(&released(), &answer), [""; 0]);
        }
    }

    #[test]
    fn every_other_change_is_a_break() {
        let diagnostic = json!({"code": "a", "message": "Old."});
        for (field, value) in [
            ("status", json!("failed")),
            ("name", json!("D1")),
            ("error", json!("It cannot be read.")),
            ("line", json!("3")),
            ("reasons", json!([""])),
            ("reasons", json!("is in no wall")),
            ("reasons", json!([{"text": "is in no wall"}])),
            ("failed", json!([2, 1])),
            ("failed", json!([1, 2, 3])),
            ("diagnostics", json!([diagnostic])),
            ("diagnostics", json!([diagnostic, {"code": "b", "message": "Old."}])),
            ("diagnostics", json!([diagnostic, {"code": "a"}])),
        ] {
            assert!(!breaks(&released(), &changed(field, value.clone())).is_empty(), "{field}: {value}");
        }
        let mut answer = released();
        answer.as_object_mut().unwrap().remove("name");
        assert_eq!(breaks(&released(), &answer), ["/name is gone"]);
    }
}
