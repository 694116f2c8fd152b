#version 300 es
precision highp float;

in float v_facing, v_roughness;
out vec4 o_color;

void main() {
    float spread = v_roughness * v_roughness;
    float lobe = v_facing * v_facing * (spread - 1.0) + 1.0;
    o_color = vec4(spread / (3.14159 * lobe * lobe));
}
