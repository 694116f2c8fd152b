#version 450

layout(binding = 0) uniform sampler2D u_image;
layout(location = 0) in mediump vec4 v_glaze;
layout(location = 1) in mediump vec2 v_uv;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = v_glaze * texture(u_image, v_uv);
}
