//! Showing in the editor how far a model has been read or meshed.

use std::path::PathBuf;
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Arc, Weak};
use std::time::Duration;

use tower_lsp::lsp_types::notification::Progress as ProgressNotification;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::{
    NumberOrString, ProgressParams, ProgressParamsValue, WorkDoneProgress, WorkDoneProgressBegin,
    WorkDoneProgressCreateParams, WorkDoneProgressEnd, WorkDoneProgressReport,
};

use super::connection::Connection;
use crate::ifc::Progress;

const REPORT_EVERY: Duration = Duration::from_millis(100);

pub async fn show(connection: Arc<Connection>, activity: &str, path: PathBuf, read: Weak<Progress>) {
    static READS: AtomicU32 = AtomicU32::new(0);
    let token = NumberOrString::String(format!("ids-lsp/model/{}", READS.fetch_add(1, Ordering::Relaxed)));
    let create = WorkDoneProgressCreateParams { token: token.clone() };
    if !connection.editor().shows_progress()
        || connection.client.send_request::<WorkDoneProgressCreate>(create).await.is_err()
    {
        return;
    }
    let send = |progress| {
        connection.client.send_notification::<ProgressNotification>(ProgressParams {
            token: token.clone(),
            value: ProgressParamsValue::WorkDone(progress),
        })
    };
    let title = format!("{activity} {}", path.file_name().unwrap_or_default().to_string_lossy());
    send(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, percentage: Some(0), ..Default::default() })).await;
    while let Some(percent) = read.upgrade().map(|progress| progress.percent()) {
        send(WorkDoneProgress::Report(WorkDoneProgressReport { percentage: Some(percent), ..Default::default() }))
            .await;
        tokio::time::sleep(REPORT_EVERY).await;
    }
    send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
}
