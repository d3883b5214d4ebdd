//! The pages that diagnostics link to. They are files in the user's cache folder, so the links work offline and
//! always describe the program that is running.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::time::Duration;
use std::{env, fs, io, thread};

use tower_lsp::lsp_types::Url;

use super::uri;
use crate::wording::codes::{self, Code};
use crate::wording::reference;

/// By then the first diagnostics are out.
const AFTER_THE_START: Duration = Duration::from_millis(200);

#[derive(Debug, Default)]
pub struct RulePages(OnceLock<HashMap<&'static str, Url>>);

impl RulePages {
    /// None until the pages are written.
    pub fn link(&self, code: &str) -> Option<Url> {
        self.0.get()?.get(code).cloned()
    }

    /// Calls `ready` once the links lead somewhere. Pages from an earlier start will do until they are compared.
    pub fn write(&self, ready: impl FnOnce()) {
        let Some(cache) = cache_folder() else {
            return tracing::warn!("Diagnostics do not link to their rules, since this user has no cache folder");
        };
        let folder = cache.join("ids-lsp").join(concat!("rules-", env!("CARGO_PKG_VERSION")));
        // Editors open a link to a file themselves, where Markdown reads well and HTML would not.
        let pages: Vec<_> = codes::all().into_iter().map(|it| (folder.join(format!("{}.md", it.code)), it)).collect();
        let link =
            || _ = self.0.set(pages.iter().filter_map(|(path, it)| Some((it.code, uri::from_path(path)?))).collect());
        let written = if pages.last().is_some_and(|(path, _)| path.exists()) {
            link();
            ready();
            thread::sleep(AFTER_THE_START);
            write_all(&folder, &pages)
        } else {
            write_all(&folder, &pages).map(|()| link()).map(|()| ready())
        };
        if let Err(error) = written {
            tracing::warn!("The pages on the rules, which diagnostics link to, cannot be written: {error}");
        }
    }
}

fn write_all(folder: &Path, pages: &[(PathBuf, Code)]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    for (path, code) in pages {
        let page = page(code);
        if !fs::read(path).is_ok_and(|written| written == page.as_bytes()) {
            fs::write(path, page)?;
        }
    }
    Ok(())
}

fn page(code: &Code) -> String {
    format!(
        "{}\nTo turn this rule off, put these lines at the end of `ids-lsp.toml`. In place of \"off\" you can write \
         \"error\", \"warning\", \"info\" or \"hint\".\n\n```toml\n[rules]\n{} = \"off\"\n```\n",
        reference::section(code, str::to_owned),
        code.code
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
