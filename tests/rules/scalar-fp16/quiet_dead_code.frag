#version 450
#extension GL_EXT_shader_explicit_arithmetic_types_float16 : require

layout(location = 0) in vec4 v_color;
layout(location = 0) out vec4 o_color;

const bool ENABLED = false;

void main() {
    f16vec4 c = f16vec4(v_color);
    if (ENABLED) {
        for (int i = 0; i < 4; ++i) {
            c[i] = c[i] * c[i] * 0.75hf;
        }
    }
    o_color = vec4(c);
}
