use seqcheck_model::Trace;
use seqcheck_model::syntax::parse;

use super::*;

fn case(text: &str) -> Trace {
    parse(text).unwrap().remove(0)
}

fn printed(bytes: &[u8], profile: &str) -> Result<String, String> {
    let profile = profile.parse().unwrap();
    decode(bytes, &profile, &(0..=usize::MAX)).map(|script| Trace::of_script(profile, script).body())
}

#[test]
fn a_script_survives_a_round_trip() {
    let java = "init [null, 12, 256, -1]\nsort(reverse, add@2)\nrepeat 300 add(0.., 70000..)\naddAll([5..=90])\n";
    let rust = "init [7 * 40]\nother = split_off(usize::MAX)\nappend(other)\nit = drain(..=3)\nit.nth(2)\n";
    for (profile, steps) in [("list nulls", java), ("rust", rust)] {
        let back = printed(&encode(&case(&format!("profile {profile}\n{steps}"))).unwrap(), profile).unwrap();
        assert!(back.starts_with(steps), "{back}");
    }
}

#[test]
fn input_that_runs_out_reads_as_zeros() {
    assert!(printed(&[], "rust").unwrap().starts_with("init []\n"));
    assert!(printed(&[0, 2, 7], "rust").unwrap().starts_with("init [7, 0]\n"));
}

#[test]
fn a_later_version_is_refused() {
    assert_eq!(printed(&[0xEF, 1, 7], "list"), printed(&[0, 1, 7], "list"));
    assert!(printed(&[0xF0, 1, 7], "list").unwrap_err().contains("0xF0, marks a later version"));
}

#[test]
fn what_has_no_code_is_refused_and_not_changed() {
    let mut extra_argument = case("profile list\nsize()");
    extra_argument.lines[0].step.args.value = Some(1);
    let ninth_label = case("profile rust noop=a,b,c,d,e,f,g,h,i\nnoop(i, 0)");
    assert!(encode(&extra_argument).unwrap_err().contains("an argument of Collection.size has no code"));
    assert!(encode(&ninth_label).unwrap_err().contains("an argument of Seq.noop has no code"));
    assert!(encode(&case("profile list\nrepeat 5001 size()")).unwrap_err().contains("over the limit"));
}
