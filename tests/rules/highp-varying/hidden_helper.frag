#version 300 es
precision mediump float;

uniform vec3 u_key, u_fill;
in highp vec3 v_normal; //~ highp-varying
out vec4 o_color;

float diffuse(vec3 light) {
    return clamp(dot(normalize(v_normal), light), 0.0, 1.0);
}

void main() {
    o_color = vec4(diffuse(u_key) + diffuse(u_fill));
}
