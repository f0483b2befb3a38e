//! The runs as data for `run_list.js`, which knows the columns by their positions.

use minijinja::Value;
use serde::Serialize;

use crate::records::Run;
use crate::report::table::Column;
use crate::text::escape::printable;

pub fn columns() -> [Column; 13] {
    [
        Column::text("set"),
        Column::text("instance"),
        Column::text("solver"),
        Column::number("repeat"),
        Column::text("status"),
        Column::number("CPU (s)"),
        Column::number("wall (s)"),
        Column::number("memory (MB)"),
        Column::number("exit code"),
        Column::text("detail"),
        Column::text("check"),
        Column::number("check (s)"),
        Column::text("reused from"),
    ]
}

pub fn data(runs: &[Run]) -> serde_json::Result<Value> {
    let row = |run: &Run| {
        (
            printable(&run.set),
            printable(&run.instance),
            printable(&run.solver),
            run.repeat,
            run.status,
            run.cpu_s,
            run.wall_s,
            run.peak_rss_bytes as f64 / 1e6,
            run.exit_code,
            (!run.detail.is_empty()).then(|| printable(&run.detail)),
            run.check,
            run.check_cpu_s,
            run.reused_from.as_deref().map(printable),
        )
    };
    script_data(&Vec::from_iter(runs.iter().map(row)))
}

/// JSON that is safe inside a `script` element, which nothing can end without a `<`.
pub fn script_data(data: &impl Serialize) -> serde_json::Result<Value> {
    let json = serde_json::to_string(data)?;
    Ok(Value::from_safe_string(json.replace('<', r"\u003c")))
}
