//! The mesher's process, and the pictures in reports and for editors. `tests/external/view.mjs` looks at the viewer.

use std::io::{Cursor, Read, Write};
use std::process::Stdio;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use crate::client::{Client, position};
use crate::folder::{Folder, IDS, IFC, binary, items, unzip};

/// The packed text of the report's scene.
fn scene(page: &str) -> Option<&str> {
    page.split(r#"class="scene">"#).nth(1)?.split('<').next()
}

fn unpack(packed: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    flate2::read::ZlibDecoder::new(&BASE64_STANDARD.decode(packed).unwrap()[..]).read_to_end(&mut bytes).unwrap();
    bytes
}

/// The header of a scene, and the shapes that follow it.
fn split_scene(packed: &str) -> (Value, Vec<u8>) {
    let bytes = unpack(packed);
    let length = u32::from_le_bytes(bytes[..4].try_into().unwrap()) as usize;
    (serde_json::from_slice(&bytes[4..4 + length]).unwrap(), bytes[4 + length.next_multiple_of(4)..].to_vec())
}

/// The entries of a BCF report whose names end like this.
fn bcf_entries(folder: &Folder, ending: &str) -> Vec<Vec<u8>> {
    let entries = unzip(&folder.path("report.bcf")).into_iter();
    entries.filter(|(name, _)| name.ends_with(ending)).map(|(_, content)| content).collect()
}

fn viewpoints(folder: &Folder) -> Vec<String> {
    bcf_entries(folder, ".bcfv").into_iter().map(|xml| String::from_utf8(xml).unwrap()).collect()
}

fn red_pixels(png: &[u8]) -> usize {
    let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    reader.next_frame(&mut pixels).unwrap();
    pixels.chunks(3).filter(|pixel| pixel[0] / 2 > pixel[1]).count()
}

/// The house with more doors in no wall, so many on each of its storeys, all in the shape of the bathroom door.
fn with_doors(ground: usize, first: usize) -> String {
    let shape = IFC.split("'Bathroom door',$,$,").nth(1).unwrap().split(';').next().unwrap();
    let mut records = String::new();
    for (storey, numbers) in [(7, 10_000..10_000 + ground), (8, 20_000..20_000 + first)] {
        for number in numbers.clone() {
            records += &format!("#{number}=IFCDOOR('{number:022}',$,'Door',$,$,{shape};\n");
        }
        let doors = numbers.map(|number| format!("#{number}")).collect::<Vec<_>>().join(",");
        records +=
            &format!("#900{storey}=IFCRELCONTAINEDINSPATIALSTRUCTURE('{storey:022}',$,$,$,({doors}),#{storey});\n");
    }
    IFC.replace("DATA;", &format!("DATA;\n{records}"))
}

#[test]
fn a_zipped_or_utf16_model_has_the_same_shapes() {
    let folder = Folder::example();
    folder.write("wide.ifc", format!("\u{feff}{IFC}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    folder.write("-marked.ifc", format!("\u{feff}{}", IFC.replace('\n', "\r\n")));
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("house.ifc", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(IFC.as_bytes()).unwrap();
    folder.write("house.ifczip", archive.finish().unwrap().into_inner());

    let scene_of =
        |model| split_scene(scene(&folder.run(&format!("check house.ids --model={model} --format html")).out).unwrap());
    let (header, shapes) = scene_of("house.ifc");
    assert_eq!(header["storeys"], json!(["First floor", "Ground floor"]));
    assert_eq!(header["notes"], json!([]));
    for model in ["wide.ifc", "-marked.ifc", "house.ifczip"] {
        assert!(scene_of(model).1 == shapes, "{model}");
    }
}

#[test]
fn without_geometry_a_report_has_no_view_and_a_topic_a_camera_and_a_plain_snapshot() {
    let folder = Folder::example();
    let page = folder.run("check house.ids --format html --no-geometry").out;
    assert!(page.contains("Bathroom door") && !page.contains("webgl"));
    folder.run("check house.ids --format bcf --output report.bcf --no-geometry");
    assert_eq!(viewpoints(&folder).iter().filter(|xml| xml.contains("<PerspectiveCamera>")).count(), 3);
    assert_eq!(bcf_entries(&folder, "/snapshot.png").iter().map(|png| red_pixels(png)).collect::<Vec<_>>(), [0; 3]);
}

#[test]
fn each_topic_has_a_folder_and_a_snapshot_with_its_failures_in_red() {
    let folder = Folder::example();
    folder.run("check house.ids --format bcf --output report.bcf");
    assert_eq!(bcf_entries(&folder, "/").len(), 3);
    let red: Vec<_> = bcf_entries(&folder, "/snapshot.png").iter().map(|png| red_pixels(png)).collect();
    assert!(red.len() == 3 && red.iter().all(|pixels| (500..20_000).contains(pixels)), "{red:?}");
}

#[test]
fn over_a_thousand_components_are_split_by_storey() {
    let folder = Folder::example();
    folder.write("house.ifc", with_doors(1_200, 299));
    folder.run("check house.ids --format bcf --output report.bcf --no-geometry");
    let sizes: Vec<_> = viewpoints(&folder).iter().map(|xml| xml.matches("<Component ").count()).collect();
    assert_eq!(sizes, [300, 1_000, 200, 1, 1]);
    assert_eq!(bcf_entries(&folder, ".png").len(), 5);
}

#[test]
fn a_limit_costs_the_picture_and_no_verdict() {
    let folder = Folder::example();
    folder.write("house.ifc", with_doors(1_000, 1_000));
    let usual = folder.run("check house.ids --format html --no-geometry");
    for (variable, words) in [("IDS_LSP_MESH_SECONDS", "than 0 seconds"), ("IDS_LSP_MESH_MIB", "than 0 MiB of memory")]
    {
        let mut command = binary();
        command.current_dir(folder.path("")).args(["check", "house.ids", "--format", "html"]).env(variable, "0");
        let output = command.output().unwrap();
        let [page, notes] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert!(page.contains(words) && notes.contains(words), "{notes}");
        assert!(notes.ends_with(&usual.err) && output.status.code() == Some(usual.code), "{notes}");
    }
}

#[test]
fn the_child_ends_with_its_parent() {
    let folder = Folder::example();
    folder.write("house.ifc", with_doors(1_000, 1));
    let mut command = binary();
    command.arg("mesh").arg(folder.path("house.ifc")).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut input, mut output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let numbers: Vec<_> = (10_000..11_000).collect();
    writeln!(input, "{}", json!({"numbers": numbers, "batch": 10, "memory_mib": 4096})).unwrap();
    // Nobody reads the rest, which is more than a pipe holds, so the child cannot finish.
    output.read_exact(&mut [0; 100]).unwrap();
    drop(input);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn an_edit_recolours_the_view_without_meshing_again() {
    let folder = Folder::example();
    let (uri, mut client) = (folder.uri("house.ids"), Client::logging("info", json!({})));
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") > 0);
    let mut params = json!({"textDocument": {"uri": uri}, "position": position(IDS, IDS.find("<partOf").unwrap())});
    let colouring = |content: &Value| -> Value {
        serde_json::from_slice(&unpack(content["colourings"][0].as_str().unwrap())).unwrap()
    };
    let before = client.request("ids/view", params.clone());
    assert!(before["scene"].is_string() && before["specification"] == 0);
    assert_eq!(colouring(&before)["failing"][0]["id"], 25);
    assert_eq!(colouring(&before)["passing"][0], json!({"model": 0, "id": 22, "wholes": [18]}));

    client.change(&uri, 2, json!([{"text": IDS.replacen("IFCWALL", "IFCSLAB", 1)}]));
    params["sceneKey"] = before["sceneKey"].clone();
    let after = client.request("ids/view", params);
    assert!(after["scene"].is_null());
    assert_eq!(items(&colouring(&after)["failing"]).len(), 4);
    assert_eq!(client.log().matches("shapes of house.ifc").count(), 1);
}

#[test]
fn a_code_action_opens_the_page_in_a_browser_at_the_cursors_specification() {
    let folder = Folder::example();
    let (uri, mut client) = (folder.uri("house.ids"), Client::start());
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") > 0);
    let cursor = position(IDS, IDS.find("IFCDUCTSEGMENT").unwrap());
    let params = json!({"textDocument": {"uri": uri}, "range": {"start": cursor, "end": cursor}, "context": {"diagnostics": []}});
    let actions = client.request("textDocument/codeAction", params);
    let action = items(&actions).iter().find(|action| action["title"] == "Show in 3D").unwrap();
    let command = if action["command"].is_object() { &action["command"] } else { action };
    client.request("workspace/executeCommand", command.clone());
    let shown = client.wait(|message| message["method"] == "window/showDocument");
    assert_eq!(shown["params"]["external"], true);
    let path = url::Url::parse(shown["params"]["uri"].as_str().unwrap()).unwrap().to_file_path().unwrap();
    let page = std::fs::read_to_string(path).unwrap();
    assert!(scene(&page).is_some() && page.contains(r#"<option value="s1-1-3" selected"#));
}

#[test]
fn an_entity_that_was_picked_is_found_in_its_list() {
    let folder = Folder::example();
    let (uri, mut client) = (folder.uri("house.ids"), Client::start());
    client.open(&uri, IDS);
    client.published(&uri, |it| it.count("model-fail") > 0);
    let mut find = |id: u64| {
        let only = json!({"model": 0, "id": id});
        let params = json!({"textDocument": {"uri": uri}, "specification": 0, "status": "passed", "groupBy": "storey", "only": only});
        let page = client.request("ids/entities", params);
        json!([page["position"], page["groups"]])
    };
    assert_eq!(find(24), json!([2, [{"heading": "First floor", "count": 1}]]));
    assert_eq!(find(25), json!([null, []]));
}
