#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

void main() {
    f16vec4 c = f16vec4(v_color);
    o_color = vec4(c.r * c.a);
}
