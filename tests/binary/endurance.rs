//! A long day's work must not grow the server.
#![cfg(target_os = "linux")]

use serde_json::json;

use crate::client::{Client, range};
use crate::folder::{Folder, IDS, IFC};

fn resident_kib(client: &Client) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{}/status", client.server.id())).unwrap();
    status
        .lines()
        .find_map(|line| line.strip_prefix("RssAnon:"))
        .unwrap()
        .trim_end_matches("kB")
        .trim()
        .parse()
        .unwrap()
}

/// A kept model would add a megabyte for each reload, and a kept outcome 20 kB for each edit.
#[test]
#[ignore = "takes minutes"]
fn ten_thousand_edits_and_a_hundred_reloads_leave_memory_flat() {
    let (folder, mut client) = (Folder::new(), Client::start());
    let doors: String = (1000..6000)
        .map(|id| format!("#{id}=IFCDOOR('g',$,'Door','{}',$,$,$,$,$,$,$,$,$);\n", "x".repeat(150)))
        .collect();
    let model =
        |round: usize| IFC.replace("DATA;", &format!("DATA;{doors}")).replace("North wall", &format!("Round {round}"));
    let named = "<attribute><name><simpleValue>Name</simpleValue></name><value><xs:restriction base='xs:string'>\
                 <xs:pattern value='.*|00000'/></xs:restriction></value></attribute></applicability>";
    let text = IDS.replacen("</applicability>", named, 1);
    let (uri, start) = (folder.uri("a.ids"), text.find("00000").unwrap());
    client.open(&uri, &text);
    let mut resident = Vec::new();
    for round in 0..100 {
        folder.write("a.ifc", model(round));
        client.published(&uri, |it| it.says(&format!("Round {round}\"")));
        for version in round * 100 + 2..round * 100 + 102 {
            client.change(
                &uri,
                version,
                json!([{"range": range(&text, start, start + 5), "text": format!("{version:05}")}]),
            );
            client.published(&uri, |it| it.is_version(version));
        }
        resident.push(resident_kib(&client));
    }
    let (early, late) = (resident[20..40].iter().max().unwrap(), resident[80..].iter().min().unwrap());
    println!("resident memory: {early} KiB early, {late} KiB late");
    assert!(*late < early + 8192, "{resident:?}");
}
