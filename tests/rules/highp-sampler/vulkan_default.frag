#version 450

layout(binding = 0) uniform sampler2D albedo; //~ highp-sampler
layout(location = 0) in vec2 v_uv;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = texture(albedo, v_uv);
}
