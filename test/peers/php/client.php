<?php
// For each line "scenario binding address", makes a call and prints its outcome as JSON.
require __DIR__ . '/values.php';

const TEXT = 'Zoë <b>&amp; "東京" 𝄞 ]]>';

function parcel(string $weight): object
{
    return (object) [
        'label' => TEXT, 'weight' => $weight, 'serial' => 9007199254740993,
        'fragile' => true, 'note' => null, 'tags' => ['größe', 'a<b'],
    ];
}

function ship(SoapClient $client, string $binding, string $weight, int $copies, SoapHeader ...$others): array
{
    $input = ['parcel' => parcel($weight), 'copies' => $copies];
    $headers = [new SoapHeader(DEPOT, 'Account', ['token' => 'clé & <1>']), ...$others];
    $arguments = isRpc($binding) ? array_values($input) : [$input];
    $output = (object) $client->__soapCall('Ship', $arguments, null, $headers, $answered);
    $holder = $answered['Quota']->holder;
    return ['receipt' => plainParcel($output->receipt), 'total' => $output->total, 'holder' => $holder];
}

/** PHP writes an object that occurs twice as a multi-reference value. */
function packTwice(SoapClient $client): array
{
    $parcel = parcel('1234.56');
    $output = $client->Pack([$parcel, null, $parcel], [[1, 2], [], [3]]);
    return ['packed' => array_map('plainParcel', $output['packed']), 'rows' => $output['rows']];
}

function describe(SoapFault $fault): array
{
    $reason = $fault->faultstring;
    if (!isset($fault->detail)) return ['code' => preg_replace('/.*:/', '', $fault->faultcode), 'reason' => $reason];
    // PHP reads a detail without its schema: a literal one has only strings, and an encoded one is in a SoapVar.
    $refusal = $fault->detail->Refused ?? $fault->detail->refusal->enc_value;
    return ['reason' => $reason, 'why' => $refusal->why, 'limit' => (int) $refusal->limit];
}

function call(string $scenario, string $binding, string $address): mixed
{
    $options = ['location' => $address, 'soap_version' => soapVersion($binding)] + OPTIONS;
    $client = new SoapClient("$binding.wsdl", $options);
    $strange = new SoapHeader('urn:strange', 'Strange', 'x', true);
    $isWrapped = str_starts_with($binding, 'Wrapped');
    $image = implode(array_map(fn ($index) => chr($index % 256), range(0, 2999)));
    try {
        return match ($scenario) {
            'ship' => ship($client, $binding, '1234.56', 3),
            'too-many' => ship($client, $binding, '1234.56', 10),
            'crash' => ship($client, $binding, '1234.56', -1),
            'invalid' => ship($client, $binding, '-1', 3),
            'strange-header' => ship($client, $binding, '1234.56', 3, $strange),
            'notify' => $client->Notify($isWrapped ? ['text' => TEXT] : TEXT),
            'scan' => bin2hex($isWrapped ? $client->Scan(['image' => $image])->mirrored : $client->Scan($image)),
            'pack' => packTwice($client),
        };
    } catch (SoapFault $fault) {
        return describe($fault);
    }
}

while ($line = fgets(STDIN)) echo json_encode(call(...explode(' ', trim($line)))), "\n";
