#version 300 es
precision highp float;

in vec3 v_distances;
out vec4 o_color;

void main() {
    float nearest = v_distances.x;
    if (nearest > v_distances.y) nearest = v_distances.y;
    if (nearest < v_distances.z) nearest = v_distances.z;
    o_color = vec4(nearest);
}
