//! Inputs that cannot be read, and outputs that cannot be written.

use std::fs;

use crate::run::{Folder, command, finish, nerode, piped};

#[test]
fn what_cannot_be_read_gets_a_plain_message() {
    let folder = Folder::new();
    for flag in ["-f", "--words"] {
        nerode(&["show", flag, &folder.path("missing")]).fails_with("missing: no such file");
        nerode(&["show", flag, &folder.path("")]).fails_with("cannot read");
        nerode(&["show", flag, &folder.file("blank", "")])
            .fails_with("blank: ")
            .fails_with("empty");
        nerode(&["show", flag, "-"]).fails_with("standard input: ").fails_with("empty");
    }
    assert!(nerode(&["match", "a"]).exits(0).stderr.contains("standard input is empty"));
    nerode(&["show", "-f", &folder.file("typo", "  a\n-> p q\n")]).fails_with("typo: line 2");
}

#[test]
fn a_failure_leaves_the_old_file_and_nothing_else() {
    let folder = Folder::new();
    let path = folder.file("out", "old");
    nerode(&["gen", "(", "-o", &path]).fails_with("unclosed group");
    nerode(&["gen", "a", "--name", "not a name", "-o", &path]).fails_with("not a name");
    // This one fails after much has been written.
    let broken = [b"\xFF\xFE", &b"a\0\n\0".repeat(100_000)[..], b"\0\xD8"].concat();
    piped(broken, &["match", "a", "-o", &path]).fails_with("UTF-16");
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), folder.entries()), ("old", 1));

    nerode(&["words", "a", "-o", &path]).exits(0);
    assert_eq!((fs::read_to_string(&path).unwrap().as_str(), folder.entries()), ("a\n", 1));
    nerode(&["words", "a", "-o", &folder.path("")]).fails_with("not a file");
    nerode(&["words", "a", "-o", &folder.path("no/such")]).fails_with("no such file or directory");
}

#[test]
fn a_closed_pipe_ends_quietly_and_keeps_the_answer() {
    let cases: [(&[&str], i32); 4] = [
        (&["words", "[ab]*", "--limit", "1000000000000"], 0),
        (&["completions", "bash"], 0),
        (&["equiv", "a", "b"], 1),
        (&["match", "a"], 1),
    ];
    for (arguments, status) in cases {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        assert_eq!(finish(command(arguments).stdout(writer), b"b\n").exits(status).stderr, "");
    }
}

#[cfg(unix)]
#[test]
fn an_argument_that_is_not_utf8_is_named() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let run = |arguments: &[&[u8]]| {
        finish(
            &mut command(&arguments.iter().map(|a| OsStr::from_bytes(a)).collect::<Vec<_>>()),
            b"",
        )
    };
    run(&[b"show", b"a\xFF"]).fails_with(r#"the pattern "a\xFF" is not valid UTF-8"#);
    run(&[b"match", b"a", b"\xFF"]).fails_with(r#"the word "\xFF" is not valid UTF-8"#);
    run(&[b"show", b"a", b"--alphabet", b"\xFF"]).fails_with("UTF-8");
    assert_eq!(
        run(&[b"match", b"--bytes", b"(?-u:.)", b"\xFF"]).exits(0).stdout,
        b"accept\t\xFF\n"
    );
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = Folder::new();
    let mode = |name| fs::metadata(folder.path(name)).unwrap().permissions().mode();
    fs::set_permissions(folder.file("real", "old"), fs::Permissions::from_mode(0o750)).unwrap();
    for (link, target) in [("link", "real"), ("dangling", "new")] {
        symlink(target, folder.path(link)).unwrap();
        nerode(&["words", "a", "-o", &folder.path(link)]).exits(0);
        assert!(fs::symlink_metadata(folder.path(link)).unwrap().is_symlink());
        assert_eq!(fs::read_to_string(folder.path(target)).unwrap(), "a\n");
    }
    folder.file("ordinary", "");
    assert_eq!((mode("real") & 0o777, mode("new")), (0o750, mode("ordinary")));
    symlink("loop", folder.path("loop")).unwrap();
    nerode(&["words", "a", "-o", &folder.path("loop")]).fails_with("symbolic links");
}

#[cfg(target_os = "linux")]
#[test]
fn devices_are_written_in_place() {
    assert_eq!(nerode(&["words", "a", "-o", "/dev/stdout"]).exits(0).text(), "a\n");
    let folder = Folder::new();
    let log = fs::File::options().append(true).open(folder.file("log", "before\n")).unwrap();
    finish(command(&["words", "a", "-o", "/dev/stdout"]).stdout(log), b"").exits(0);
    assert_eq!(fs::read_to_string(folder.path("log")).unwrap(), "before\na\n");

    let full = || fs::File::options().write(true).open("/dev/full").unwrap();
    for arguments in [&["classes", "a"][..], &["match", "a"], &["man"]] {
        finish(command(arguments).stdout(full()), b"a\n").fails_with("the disk is full");
    }
}
