// MetaInput.hlsl
#pragma once
#include "shadelint/urp_lighting.hlsl"
#include "shadelint/meta.hlsl"
