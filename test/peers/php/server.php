<?php
// A router for `php -S`. It serves each binding at its name, and writes what each call brought to seen.json.
require __DIR__ . '/values.php';

class Depot
{
    private ?string $token = null;
    private ?string $user = null;

    public function __construct(private string $binding, private SoapServer $server)
    {
    }

    private function record(array $seen): void
    {
        file_put_contents('seen.json', json_encode($seen));
    }

    public function Account(object $account): void
    {
        $this->token = $account->token;
    }

    /** PHP has no WS-Security. This follows the UsernameToken Profile 1.1, section 3.1. */
    public function Security(object $security): void
    {
        $token = $security->UsernameToken;
        $password = 'pä<ß>&wörd';
        $isDigest = str_contains(file_get_contents('php://input'), '#PasswordDigest"');
        $expected = $isDigest
            ? base64_encode(sha1(base64_decode($token->Nonce) . $token->Created . $password, true))
            : $password;
        if ($token->Password !== $expected) throw new SoapFault('Client', 'Wrong password');
        $this->user = $token->Username;
    }

    public function Ship(object $first, ?int $copies = null): array
    {
        [$parcel, $copies] = isRpc($this->binding) ? [$first, $copies] : [$first->parcel, $first->copies];
        $this->record([
            'parcel' => plainParcel($parcel), 'copies' => $copies, 'token' => $this->token, 'user' => $this->user,
        ]);
        if ($copies < 0) throw new SoapFault('Server', $parcel->label);
        $refusal = (object) ['why' => $parcel->label, 'limit' => 9];
        if ($copies > 9) throw new SoapFault('Server', 'Too many', null, $refusal, 'Refused');
        $namespace = str_starts_with($this->binding, 'Encoded') ? null : DEPOT;
        $holder = new SoapVar($this->token, XSD_STRING, null, null, 'holder', $namespace);
        $this->server->addSoapHeader(new SoapHeader(DEPOT, 'Quota', new SoapVar([$holder], SOAP_ENC_OBJECT)));
        return ['receipt' => $parcel, 'total' => $copies * 2];
    }

    public function Notify(object|string $input): void
    {
        $this->record(['text' => is_object($input) ? $input->text : $input]);
    }

    public function Scan(object|string $input): array|string
    {
        $image = is_object($input) ? $input->image : $input;
        $this->record(['image' => bin2hex($image)]);
        return is_object($input) ? ['mirrored' => strrev($image)] : strrev($image);
    }

    /** PHP writes an object that occurs twice as a multi-reference value. */
    public function Pack(array $parcels, array $grid): array
    {
        $this->record(['parcels' => array_map('plainParcel', $parcels), 'grid' => $grid]);
        return ['packed' => [...$parcels, ...$parcels], 'rows' => array_reverse($grid)];
    }
}

$binding = basename($_SERVER['REQUEST_URI']);
$server = new SoapServer("$binding.wsdl", ['soap_version' => soapVersion($binding)] + OPTIONS);
$server->setObject(new Depot($binding, $server));
$server->handle();
