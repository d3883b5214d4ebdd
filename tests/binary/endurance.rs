//! A long day's work must not grow the server.
#![cfg(target_os = "linux")]

use serde_json::json;

use crate::client::{Client, range};
use crate::folder::{Folder, IDS, IFC, binary};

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

/// A kept model would add a megabyte for each reload; a kept outcome 20 kB and a kept pattern 10 kB for each edit.
#[test]
#[ignore = "takes minutes"]
fn ten_thousand_edits_and_a_hundred_reloads_leave_memory_flat() {
    // Left to itself, glibc keeps some freed memory for each thread, which varies by megabytes from run to run.
    let exact = [("MALLOC_ARENA_MAX", "1"), ("MALLOC_MMAP_THRESHOLD_", "65536")];
    let (folder, mut client) = (Folder::new(), Client::of(binary().envs(exact), json!({})));
    let doors: String = (1000..6000)
        .map(|id| format!("#{id}=IFCDOOR('g',$,'Door','{}',$,$,$,$,$,$,$,$,$);\n", "x".repeat(150)))
        .collect();
    let model =
        |round: usize| IFC.replace("DATA;", &format!("DATA;{doors}")).replace("North wall", &format!("Round {round}"));
    let named = "<attribute><name><simpleValue>Name</simpleValue></name><value><xs:restriction base='xs:string'>\
                 <xs:pattern value='.*|00000'/></xs:restriction></value></attribute></applicability>";
    let class = "<xs:restriction base='xs:string'><xs:pattern value='IFCDOOR|00000'/></xs:restriction>";
    let text = IDS.replacen("</applicability>", named, 1).replacen("<simpleValue>IFCDOOR</simpleValue>", class, 1);
    let uri = folder.uri("a.ids");
    let places: Vec<_> = text.match_indices("00000").map(|(start, _)| range(&text, start, start + 5)).collect();
    assert_eq!(places.len(), 2);
    client.open(&uri, &text);
    let mut resident = Vec::new();
    for round in 0..100 {
        folder.write("a.ifc", model(round));
        client.published(&uri, |it| it.says(&format!("Round {round}\"")));
        for version in round * 100 + 2..round * 100 + 102 {
            let changes = places.iter().map(|place| json!({"range": place, "text": format!("{version:05}")}));
            client.change(&uri, version, changes.collect());
            client.published(&uri, |it| it.is_version(version));
        }
        resident.push(resident_kib(&client));
    }
    let (early, late) = (resident[20..40].iter().min().unwrap(), resident[80..].iter().min().unwrap());
    println!("resident memory: {early} KiB early, {late} KiB late");
    assert!(*late < early + 8192, "{resident:?}");
}
