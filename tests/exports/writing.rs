//! Writing a file changes nothing but that file's content.

use std::{
    fs,
    os::unix::fs::{MetadataExt, PermissionsExt, chown},
};

use crate::support::Folder;

#[test]
fn no_output_replaces_the_input() {
    let folder = Folder::new();
    folder.write("p.txt", "1 + 2");
    folder.shell("ln p.txt hard.txt; ln -s p.txt soft.txt; betastep record p.txt -o t.txt");
    let trace = folder.read("t.txt");
    for line in [
        "debug p.txt -x 'export ./p.txt'",
        "debug p.txt -x 'export hard.txt'",
        "debug soft.txt -x 'save ~/p.txt'",
        "record p.txt -o soft.txt",
        "record - -o p.txt < hard.txt",
        "record p.txt -o /dev/stdout >> p.txt",
        "replay t.txt -x 'export t.txt'",
        "replay t.txt -x step -x 'save t.txt'",
    ] {
        let answer = folder.shell(&format!("betastep {line}"));
        assert_eq!(answer.exit, 2, "{line}");
        assert!(answer.err.contains("being read"), "{line}: {}", answer.err);
        assert_eq!(
            [folder.read("p.txt"), folder.read("t.txt")],
            ["1 + 2", &trace]
        );
    }
}

#[test]
fn links_stay_links() {
    let folder = Folder::new();
    folder.write("long", "x".repeat(10_000));
    folder.write("short", "x");
    folder.shell("ln long a; ln short b; mkdir in; ln -s ../new in/c; ln -s loop loop");
    folder.shell("for it in plain a b in/c '~/home'; do betastep record -e 1 -o $it; done");
    for name in ["long", "short", "new", "home"] {
        assert_eq!(folder.read(name), folder.read("plain"), "{name}");
    }
    assert_eq!(folder.run_line("record -e 1 -o loop").exit, 2);
    assert!(folder.path("in/c").is_symlink() && folder.path("loop").is_symlink());
}

#[test]
fn a_file_keeps_its_owner_and_mode_even_in_a_read_only_folder() {
    for folder_mode in ["755", "555"] {
        let folder = Folder::new();
        let path = folder.write("in/t", "old");
        // Only the superuser can give a file away.
        chown(&path, Some(1), Some(1)).ok();
        fs::set_permissions(&path, fs::Permissions::from_mode(0o640)).unwrap();
        let facts = || {
            fs::metadata(&path)
                .map(|it| (it.uid(), it.gid(), it.mode()))
                .unwrap()
        };
        let before = facts();
        folder.shell(&format!(
            "chmod {folder_mode} in; betastep record -e 1 -o in/t; chmod 755 in"
        ));
        assert!(folder.read("in/t").starts_with('{'));
        assert_eq!(facts(), before);
    }
}

#[test]
fn a_trace_can_go_to_standard_output() {
    let folder = Folder::new();
    let record = "betastep record -e '6 * 7' -o /dev/stdout";
    let piped = folder.shell(&format!("{record} | betastep replay - --verify"));
    assert_eq!(piped.out, "42\nsteps: 1\n");
    folder.shell(&format!("echo first > log; {record} >> log"));
    let log = folder.read("log");
    assert!(log.starts_with("first\n{") && log.ends_with("}\n"), "{log}");
}
