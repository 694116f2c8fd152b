#version 450

layout(constant_id = 0) const bool FOG = false;
layout(location = 0) in vec4 v_tint;
layout(location = 1) in float v_fog;
layout(location = 0) out vec4 o_color;

void main() {
    o_color = FOG ? v_tint * v_fog : v_tint;
}
