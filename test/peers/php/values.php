<?php
const DEPOT = 'http://depot.example/parcels';
const OPTIONS = ['cache_wsdl' => WSDL_CACHE_NONE, 'features' => SOAP_SINGLE_ELEMENT_ARRAYS | SOAP_WAIT_ONE_WAY_CALLS];

function soapVersion(string $binding): int
{
    return str_ends_with($binding, '12') ? SOAP_1_2 : SOAP_1_1;
}

function isRpc(string $binding): bool
{
    return str_starts_with($binding, 'Rpc') || str_starts_with($binding, 'Encoded');
}

/** For JSON, whose numbers cannot hold the serial. */
function plainParcel(?object $parcel): ?array
{
    return $parcel ? ['serial' => (string) $parcel->serial] + (array) $parcel : null;
}
