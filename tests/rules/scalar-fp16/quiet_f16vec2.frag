#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

void main() {
    f16vec2 c = f16vec2(v_color.rg);
    o_color = vec4(c * c * (3.0hf - 2.0hf * c), 0.0, 1.0);
}
