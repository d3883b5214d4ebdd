//! The pages that diagnostics link to. They are files in the user's cache folder, so the links work offline and
//! always describe the program that is running.

use std::collections::HashMap;
use std::path::PathBuf;
use std::sync::OnceLock;
use std::{env, fs, io};

use tower_lsp::lsp_types::Url;

use super::uri;
use crate::wording::{codes, reference};

#[derive(Debug, Default)]
pub struct RulePages(OnceLock<HashMap<&'static str, Url>>);

impl RulePages {
    /// None until the pages are written.
    pub fn link(&self, code: &str) -> Option<Url> {
        self.0.get()?.get(code).cloned()
    }

    pub fn write(&self) {
        match write_all() {
            Ok(links) => _ = self.0.set(links),
            Err(error) => {
                tracing::warn!("Diagnostics do not link to their rules, whose pages cannot be written: {error}")
            }
        }
    }
}

fn write_all() -> io::Result<HashMap<&'static str, Url>> {
    let cache = cache_folder().ok_or_else(|| io::Error::other("this user has no cache folder"))?;
    let folder = cache.join("ids-lsp").join(concat!("rules-", env!("CARGO_PKG_VERSION")));
    fs::create_dir_all(&folder)?;
    let mut links = HashMap::new();
    for code in codes::names() {
        // Editors open a link to a file themselves, where Markdown reads well and HTML would not.
        let (path, page) = (folder.join(format!("{code}.md")), page(code));
        if !fs::read(&path).is_ok_and(|written| written == page.as_bytes()) {
            fs::write(&path, page)?;
        }
        links.extend(uri::from_path(&path).map(|link| (code, link)));
    }
    Ok(links)
}

fn page(code: &str) -> String {
    format!(
        "{}\nTo turn this rule off, put these lines at the end of `ids-lsp.toml`. In place of \"off\" you can write \
         \"error\", \"warning\", \"info\" or \"hint\".\n\n```toml\n[rules]\n{code} = \"off\"\n```\n",
        reference::explain(code).unwrap_or_default()
    )
}

fn cache_folder() -> Option<PathBuf> {
    let named = |variable| env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    if cfg!(windows) {
        return named("LOCALAPPDATA");
    }
    let in_home = if cfg!(target_os = "macos") { "Library/Caches" } else { ".cache" };
    named("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(in_home)))
}
