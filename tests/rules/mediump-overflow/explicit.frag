#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require

layout(location = 0) in vec3 v_gap; // shadelint: range(-300, 300)
layout(location = 0) out vec4 o_color;

void main() {
    f16vec3 gap = f16vec3(v_gap);
    o_color = vec4(dot(gap, gap) * 0.001hf); //~ mediump-overflow
}
