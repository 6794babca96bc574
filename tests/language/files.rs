//! The same program, however an editor saved it.

use super::command::{betastep, check};

const PROGRAM: &str = "-- função\n#store l = 2\ndobro(número) =\n\tnúmero × !l\ndobro(3)";

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

fn in_unicode(text: &str) -> Vec<Vec<u8>> {
    let encode = |text: &str| {
        [
            text.as_bytes().to_vec(),
            utf16(text, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ]
    };
    [encode(text), encode(&format!("\u{feff}{text}"))].concat()
}

pub fn in_every_encoding(text: &str) -> Vec<Vec<u8>> {
    let mut files = in_unicode(text);
    files.push(encoding_rs::WINDOWS_1252.encode(text).0.into_owned());
    files
}

#[test]
fn every_encoding_and_line_end_reads_alike() {
    for line_end in ["\n", "\r\n", "\r"] {
        for bytes in in_every_encoding(&PROGRAM.replace('\n', line_end)) {
            assert_eq!(
                betastep("p.fun", &bytes, &["run", "--json"]).values(),
                "6",
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn a_mistake_has_the_same_place_in_every_encoding() {
    for bytes in in_every_encoding("1 +\r\n\té § 2") {
        let messages = betastep("p.fun", &bytes, &["run"]).err;
        assert!(
            messages.contains("p.fun:2:4") && messages.contains("U+00A7"),
            "{messages}"
        );
    }
}

#[test]
fn utf16_needs_no_mark_even_with_few_latin_letters() {
    for (program, value) in [
        ("7", "7"),
        ("число", "число"),
        ("Δ", "fun x -> x x"),
        ("漢字関数定義計算結果 1", "漢字関数定義計算結果 1"),
    ] {
        for bytes in in_unicode(program) {
            assert_eq!(
                betastep("p.fun", &bytes, &["run", "--json"]).values(),
                value,
                "{bytes:?}"
            );
        }
    }
}

#[test]
fn names_in_either_normal_form_are_the_same() {
    check(
        "let caf\u{e9} = 1, 한 = 2 in cafe\u{301} + \u{1112}\u{1161}\u{11ab}",
        "3",
    );
}

#[test]
fn a_stray_zero_byte_is_not_taken_for_utf16() {
    assert!(betastep("p.fun", "1 +\0", &["run"]).err.contains("U+0000"));
}

#[test]
fn what_is_not_text_is_refused() {
    for (bytes, cause) in [
        (&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], "not text"),
        (b"\xff\xfe1\0\n\0+", "cut off on line 2"),
    ] {
        let answer = betastep("p.fun", bytes, &["run"]);
        assert_eq!(answer.exit, 2);
        assert!(
            answer.err.contains("p.fun") && answer.err.contains(cause),
            "{}",
            answer.err
        );
    }
}

#[test]
fn a_stray_byte_spoils_no_other_letter() {
    for mark in [&b""[..], b"\xef\xbb\xbf"] {
        let bytes = [mark, b"\r\n-- Jos\xe9\r\n", "λê. 1".as_bytes()].concat();
        let answer = betastep("p.fun", &bytes, &["run"]);
        assert!(answer.out.contains("λê"), "{}", answer.printed());
        assert!(
            answer.err.contains("0xE9") && answer.err.contains("p.fun:2:7"),
            "{}",
            answer.err
        );
    }
}

#[test]
fn windows_1252_that_is_utf8_by_chance_is_not_taken_for_it() {
    let answer = betastep("p.fun", b"-- caf\xe9\n2 \xd7\xa03", &["run"]);
    assert_eq!(answer.printed(), "6\nsteps: 1\n");
}

#[test]
fn a_mistake_in_another_code_page_names_the_encoding() {
    let greek = encoding_rs::WINDOWS_1253.encode("id = λx. x\nid id").0;
    let messages = betastep("p.lam", &greek, &["run"]).err;
    assert!(messages.contains("read as Windows-1252"), "{messages}");
}
