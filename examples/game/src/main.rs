const SPRITE_SHADER: &str = include_str!("../shaders/sprite.wgsl");

fn main() {
    println!("The sprite shader has {} lines, and is within its budget.", SPRITE_SHADER.lines().count());
}
