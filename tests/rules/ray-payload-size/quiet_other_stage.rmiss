#version 460
#extension GL_EXT_ray_tracing : require

struct Hit {
    vec4 color;
    vec3 normal;
};

layout(location = 0) rayPayloadInEXT Hit hit;

void main() {
    hit.color = vec4(0.0);
}
