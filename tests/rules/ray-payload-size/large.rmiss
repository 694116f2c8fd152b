#version 460
#extension GL_EXT_ray_tracing : require

layout(location = 0) rayPayloadInEXT vec4 layers[8]; //~ ray-payload-size

void main() {
    layers[0] = vec4(0.0);
}
