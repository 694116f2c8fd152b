#version 450

layout(location = 0) in vec4 v_a;
layout(location = 0) out vec4 o_color;
layout(constant_id = 0) const bool ENCODE = true;

void main() {
    o_color = v_a;
    if (ENCODE) {
        o_color = pow(v_a, vec4(0.45));
    }
}
