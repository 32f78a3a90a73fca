macro_rules! subjects {
    ($($name:literal => $subject:expr,)*) => { vec![$({ fn make() -> Box<dyn Subject> { Box::new($subject.named($name)) } make() }),*] };
}
mod adaptors; mod heaps_and_slabs; mod iterators; mod maps; mod sequences;
fn main() {
    let wanted = std::env::args().nth(1).unwrap_or_default();
    for subject in [sequences::all(), maps::all(), heaps_and_slabs::all(), iterators::all(), adaptors::of_std(), adaptors::of_itertools()].into_iter().flatten() {
        if wanted == "--list" { println!("{}", subject.name()) }
        if subject.name() != wanted { continue }
        match seqcheck::check(subject).no_save().report() { Ok(r) => print!("{r}"), Err(e) => println!("ERROR {e}") }
    }
}
