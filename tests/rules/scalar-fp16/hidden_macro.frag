#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

#define CURVE(x) ((x) * (x) * (3.0hf - 2.0hf * (x)))

void main() {
    f16vec4 c = f16vec4(v_color);
    float16_t r = CURVE(c.r); //~ scalar-fp16
    float16_t g = CURVE(c.g);
    o_color = vec4(r, g, 0.0, 1.0);
}
