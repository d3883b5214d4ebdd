//! A scratch folder with the example in it, and the command line run there.

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

pub const IDS: &str = include_str!("../../examples/house.ids");
pub const IFC: &str = include_str!("../../examples/house.ifc");

pub struct Folder {
    /// Without the symbolic links of macOS and the short names of Windows, as the program reports it.
    root: PathBuf,
    _removed_on_drop: tempfile::TempDir,
}

pub struct Run {
    pub code: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn new() -> Folder {
        let folder = tempfile::Builder::new().prefix("ids Tür 门 ").tempdir().unwrap();
        Folder { root: dunce::canonicalize(folder.path()).unwrap(), _removed_on_drop: folder }
    }

    /// A copy of a folder of the repository.
    pub fn copy_of(path: &str) -> Folder {
        let folder = Folder::new();
        copy(&repository(path), &folder.root);
        folder
    }

    pub fn example() -> Folder {
        let folder = Folder::new();
        folder.write("house.ids", IDS);
        folder.write("house.ifc", IFC);
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.root.join(name)
    }

    pub fn uri(&self, name: &str) -> String {
        tower_lsp::lsp_types::Url::from_file_path(self.path(name)).unwrap().into()
    }

    /// A text with a fixed name in place of this folder's path, so that it is the same on every machine.
    pub fn anonymous(&self, text: &str) -> String {
        let path = self.path("").display().to_string();
        text.replace(self.uri("").trim_end_matches('/'), "file:///FOLDER")
            .replace(&path.replace('\\', r"\\"), "FOLDER/")
            .replace(&path.replace('\\', "/"), "FOLDER/")
            .replace(&path, "FOLDER/")
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &str) -> Run {
        run(&self.root, arguments.split(' '))
    }
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        std::fs::copy(from, to).unwrap();
        return;
    }
    std::fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap() {
        let name = entry.unwrap().file_name();
        copy(&from.join(&name), &to.join(&name));
    }
}

/// The program that was just built. `TESTED_PROGRAM` names another one, such as a release to compare with.
pub fn binary() -> Command {
    Command::new(std::env::var_os("TESTED_PROGRAM").unwrap_or(env!("CARGO_BIN_EXE_ids-lsp").into()))
}

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The name and the content of each file in a zip archive.
pub fn unzip(archive: &Path) -> Vec<(String, Vec<u8>)> {
    let mut archive = zip::ZipArchive::new(std::fs::File::open(archive).unwrap()).unwrap();
    let mut entries = Vec::new();
    for index in 0..archive.len() {
        let mut entry = archive.by_index(index).unwrap();
        let mut content = Vec::new();
        std::io::copy(&mut entry, &mut content).unwrap();
        entries.push((String::from_utf8_lossy(entry.name_raw()).into_owned(), content));
    }
    entries
}

pub fn run<'a>(folder: &Path, arguments: impl IntoIterator<Item = &'a str>) -> Run {
    let output = binary().current_dir(folder).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

impl Run {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|error| panic!("{error}: {}{}", self.out, self.err))
    }
}

pub fn items(list: &Value) -> &[Value] {
    list.as_array().unwrap_or_else(|| panic!("not a list: {list}"))
}

/// The statuses of a file's specifications on its first model.
pub fn statuses(file: &Value) -> Vec<&str> {
    items(&file["models"][0]["specifications"]).iter().map(|it| it["status"].as_str().unwrap()).collect()
}

/// Other people's test cases and models, which are read in place.
pub fn shared(path: &str) -> PathBuf {
    Path::new(&std::env::var_os("IDS_SHARED").expect("IDS_SHARED names the folder of shared files")).join(path)
}
