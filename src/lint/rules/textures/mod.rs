mod image_load;
mod texture_grad;

use super::*;

rules! {
    "textures":
    texture_grad: "texture-grad", Warning, any_gpu;
    image_load: "image-load", Warning, Gpu::is_mali;
}
