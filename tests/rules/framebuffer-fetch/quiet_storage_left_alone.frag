#version 300 es
#extension GL_EXT_shader_pixel_local_storage : require
precision mediump float;

__pixel_localEXT Pixel {
    layout(rgba8) vec4 albedo;
    layout(rgba8) vec4 light;
} pixel;

in vec4 v_color;

void main() {
    pixel.albedo = v_color;
}
