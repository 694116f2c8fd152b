//! Times the release binary on `corpus/`, or on the paths given after `cargo bench --`.

use std::process::{Command, Stdio};
use std::time::Instant;

use serde_json::Value;

const RUNS: usize = 5;

fn shadelint(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_shadelint"));
    command.args(arguments);
    command
}

/// The median wall time of `command`, in milliseconds.
fn time(command: &mut Command, runs: usize) -> f64 {
    let once = |_| {
        let start = Instant::now();
        command.stdout(Stdio::null()).stderr(Stdio::null()).status().expect("the program starts");
        start.elapsed().as_secs_f64() * 1e3
    };
    let mut times: Vec<f64> = (0..runs).map(once).collect();
    times.sort_by(f64::total_cmp);
    times[runs / 2]
}

fn json(command: &mut Command) -> Value {
    serde_json::from_slice(&command.output().expect("the program starts").stdout).expect("the output is JSON")
}

fn strings<'a>(list: &'a Value, keep: impl Fn(&Value) -> bool, key: &str) -> Vec<&'a str> {
    list.as_array().into_iter().flatten().filter(|item| keep(item)).filter_map(|item| item[key].as_str()).collect()
}

fn main() {
    let mut paths: Vec<String> = std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let is_corpus = paths.is_empty();
    paths.extend(is_corpus.then(|| "corpus".to_owned()));
    let report = json(shadelint(&["cost", "--format", "json"]).args(&paths));
    let shaders = strings(&report["files"], |file| file["status"] == "analyzed", "path");
    let listing = json(&mut shadelint(&["gpus", "--format", "json"]));
    let gpus = strings(&listing["gpus"], |gpu| gpu["validated"] == true, "name");

    println!("{} shaders, median of {RUNS} runs", shaders.len());
    let (all_gpus, many) = (gpus.join(","), format!("check, {} GPUs", gpus.len()));
    let commands: [(&str, &[&str]); 4] = [
        ("cost", &["cost"]),
        ("check", &["check"]),
        ("check, all rules", &["check", "--select", "all"]),
        (&many, &["check", "--gpu", &all_gpus]),
    ];
    for (name, arguments) in commands {
        let total = time(shadelint(arguments).args(&paths), RUNS);
        println!("{name:24}{total:9.1} ms{:8.2} ms a shader", total / shaders.len().max(1) as f64);
    }
    if is_corpus {
        let each = shaders.iter().map(|path| (time(&mut shadelint(&["precision", path]), 1), path));
        if let Some((slowest, path)) = each.max_by(|a, b| a.0.total_cmp(&b.0)) {
            println!("{:24}{slowest:9.1} ms  {path}", "precision, slowest");
        }
    }
}
