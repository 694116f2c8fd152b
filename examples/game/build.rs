fn main() {
    shadelint::Build::new().dir("shaders").gpu("Mali-G78").run();
}
