//! Limits on cycles from the configuration.

use crate::common::{Project, ROOT, run};

/// The Bad or Good example of the rule's page, which take 2.25 and 0.75 texture cycles on Mali-G78.
fn example(heading: &str) -> String {
    let page = run(ROOT, "explain over-budget").stdout;
    page.split_once(heading).unwrap().1.split("```").nth(1).unwrap().split_once('\n').unwrap().1.to_owned()
}

fn project(budget: &str) -> Project {
    Project::new(&[
        ("shadelint.toml", &format!("[[budget]]\n{budget}\n")),
        ("post/bad.frag", &example("## Bad")),
        ("post/good.frag", &example("## Good")),
    ])
}

#[test]
fn a_shader_over_budget_fails_and_its_costliest_line_is_named() {
    let project = project("cycles = 1");
    for command in ["check", "cost"] {
        let run = project.run(&format!("{command} post/bad.frag"));
        assert!(run.status == 1 && run.stdout.contains("post/bad.frag:11 takes 2.25"), "{}{}", run.stdout, run.stderr);
        assert_eq!(project.run(&format!("{command} post/good.frag")).status, 0);
    }
}

#[test]
fn a_budget_holds_only_for_its_files_gpu_stage_and_unit() {
    let status = |budget: &str| project(budget).run("check").status;
    assert_eq!(status("files = ['post/*.frag']\ngpu = 'g78'\nstage = 'frag'\ntexture = 2"), 1);
    for elsewhere in [
        "files = ['ui/**']\ntexture = 2",
        "gpu = 'Mali-G52'\ntexture = 2",
        "stage = 'vert'\ntexture = 2",
        "varying = 2",
    ] {
        assert_eq!(status(elsewhere), 0, "{elsewhere}");
    }
}

#[test]
fn a_frame_gives_the_cycles_for_each_fragment() {
    let frame = |rest: &str| {
        project(&format!("frame = {{ cores = 2, mhz = 600, resolution = [1920, 1080], fps = 60{rest} }}"))
            .run("check post/bad.frag --gpu t720")
    };
    assert!(frame("").stdout.contains("over the budget of 9.65"), "{}", frame("").stdout);
    assert!(frame(", overdraw = 2, utilization = 0.5").stdout.contains("over the budget of 2.41"));
}

#[test]
fn a_wrong_budget_is_a_configuration_error() {
    for budget in ["gpu = 'Mali-G78'", "cycles = -1", "gpu = 'Mali-G87'\ncycles = 1", "cylces = 1"] {
        assert_eq!(project(budget).run("check").status, 2, "{budget}");
    }
}

#[test]
fn the_format_of_cost_does_not_change_its_exit_status() {
    let project = project("");
    for (head, status) in
        [("", 1), ("select = ['discard']", 1), ("rules.over-budget = 'off'", 0), ("ignore = ['over-budget']", 0)]
    {
        project.write("shadelint.toml", format!("{head}\n[[budget]]\ncycles = 1"));
        for format in ["text", "html"] {
            assert_eq!(project.run(&format!("cost --format {format}")).status, status, "{head} {format}");
        }
    }
}

#[test]
fn a_budget_for_a_gpu_that_is_not_selected_is_pointed_out() {
    let remark = "shadelint.toml:1: remark: this `[[budget]]` checks nothing, because Mali-G52 is not selected";
    assert!(project("gpu = 'g52'\ncycles = 1").run("check").stdout.contains(remark));
    assert!(!project("gpu = 'g78'\ncycles = 9").run("check").stdout.contains("checks nothing"));
}
